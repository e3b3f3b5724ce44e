/** A file that yields no notice. The message gives the cause, and the caller adds the file's name. */
export class Unreadable extends Error {
  constructor(
    readonly status: "failed" | "skipped",
    message: string,
  ) {
    super(message);
  }
}
