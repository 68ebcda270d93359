import { InputError } from "../../core/errors.js";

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

/** Runs a library's reader, and blames whatever it throws on the file. */
export async function blamingFile<Result>(
  file: string,
  format: string,
  read: () => Result,
): Promise<Awaited<Result>> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = (error instanceof Error ? error.message : String(error)).split("\n")[0].replace(/\.$/, "");
    throw new InputError("damaged-file", `Cannot read ${file} as ${format}: ${reason}.`, { file });
  }
}
