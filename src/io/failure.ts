/** An error of the operating system or of zlib. */
export type SystemError = Error & { code: string; errno: number };

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
  EBUSY: "another program is using it",
};

/** Tells the system's refusals from this package's own errors. */
export function isSystemError(error: unknown): error is SystemError {
  return error instanceof Error && "errno" in error && "code" in error;
}

/** Why the system refused, in plain words. */
export function describeFailure(error: SystemError): string {
  return REASONS[error.code] ?? error.message;
}
