/** Each limit is far above any real notice, which is under 1 MB and five pages long. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  pdfPages: 100,
  secondsPerFile: 20,
} as const;
