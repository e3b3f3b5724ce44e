/** A problem that the user can act on. Its message names the cause and, where there is one, the way out. */
export class ExdateError extends Error {
  override readonly name: string = "ExdateError";
}

/** A command, option or argument that makes no sense, whatever the data. */
export class UsageError extends ExdateError {
  override readonly name: string = "UsageError";
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "a link that leads back to itself",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** The cause of a failed file operation, without the path that Node puts in its message. */
export function causeOf(problem: unknown): string {
  const { code = "", message } = problem as NodeJS.ErrnoException;
  return SYSTEM_CAUSES[code] ?? message;
}
