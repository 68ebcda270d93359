import { constants, rmSync, type Stats } from "node:fs";
import { access, open, readlink, realpath, rename, rm, stat, type FileHandle } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../core/errors.js";
import { describeFailure, isSystemError } from "../source/failure.js";

type Piece = string | Uint8Array;
export type Contents = Piece | Iterable<Piece> | AsyncIterable<Piece>;

const STANDARD_STREAMS = new Map<string, "stdout" | "stderr">([
  ["-", "stdout"],
  ["/dev/stdout", "stdout"],
  ["/dev/fd/1", "stdout"],
  ["/dev/stderr", "stderr"],
  ["/dev/fd/2", "stderr"],
]);
/** These end the process, but not before its draft is removed. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const BATCH_LENGTH = 1 << 16;

/**
 * Replaces a file whole or not at all, keeping its permissions and any symbolic link to it.
 * `-` is standard output. That, devices and pipes cannot be replaced, and are simply written to.
 */
export async function writeWhole(path: string, contents: Contents): Promise<void> {
  const stream = STANDARD_STREAMS.get(path);
  if (stream) return writeToStream(process[stream], contents);
  await explainingFailure(path, async () => {
    const existing = await inspect(path);
    if (existing && !existing.isFile()) return withFile(path, "w", (file) => writeToFile(file, contents));
    await replace(await followLinks(path), existing, contents);
  });
}

/** Throws now the InputError that `writeWhole` would throw after a long job. It changes nothing. */
export async function checkWritable(path: string): Promise<void> {
  if (STANDARD_STREAMS.has(path)) return;
  await explainingFailure(path, async () => {
    const existing = await inspect(path);
    if (existing && !existing.isFile()) return;
    const draft = draftBeside(await followLinks(path));
    await withFile(draft, "wx", async () => {});
    await rm(draft);
  });
}

async function replace(target: string, existing: Stats | undefined, contents: Contents): Promise<void> {
  const draft = draftBeside(target);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    await withFile(draft, "wx", async (file) => {
      if (existing) await file.chmod(existing.mode & 0o777);
      await writeToFile(file, contents);
      await file.sync();
    });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, abandon);
  }
}

/** What is at the path now, if anything. Refuses folders and write-protected files. */
async function inspect(path: string): Promise<Stats | undefined> {
  if (path === "") throw new InputError("unwritable-file", "The name of the output file is empty.");
  const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
    return undefined;
  });
  if (existing?.isDirectory() || path.endsWith("/")) throw unwritable(path, "it is a folder");
  if (existing) await access(path, constants.W_OK);
  return existing;
}

/** Unlike `realpath`, this follows a link to a file that does not exist yet. */
export async function followLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
}

/** A rename is atomic only within one file system, so the draft goes in the target's own folder. */
function draftBeside(target: string): string {
  return join(dirname(target), `.halfspace-${crypto.randomUUID()}.tmp`);
}

async function withFile(
  path: string,
  flags: string,
  use: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const file = await open(path, flags);
  try {
    await use(file);
  } finally {
    await file.close();
  }
}

async function writeToFile(file: FileHandle, contents: Contents): Promise<void> {
  for await (const batch of batches(contents)) await file.writeFile(batch);
}

/** Waits for each write, so that a slow reader holds the writer back. Failures are the stream's `error` events. */
async function writeToStream(stream: NodeJS.WriteStream, contents: Contents): Promise<void> {
  for await (const batch of batches(contents)) await new Promise((done) => stream.write(batch, done));
}

/** Joins short strings, so that a million lines do not cost a million system calls. */
async function* batches(contents: Contents): AsyncGenerator<Piece> {
  if (typeof contents === "string" || contents instanceof Uint8Array) return yield contents;
  let text = "";
  for await (const piece of contents) {
    if (typeof piece === "string" && (text += piece).length < BATCH_LENGTH) continue;
    if (text !== "") yield text;
    text = "";
    if (typeof piece !== "string") yield piece;
  }
  if (text !== "") yield text;
}

async function explainingFailure(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!isSystemError(error) || error.code === "EPIPE") throw error;
    throw unwritable(path, error.code === "ENOENT" ? "its folder does not exist" : describeFailure(error));
  }
}

function unwritable(file: string, reason: string): InputError {
  return new InputError("unwritable-file", `Cannot write ${file}: ${reason}.`, { file });
}
