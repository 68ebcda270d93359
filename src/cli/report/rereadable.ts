// A report looks at the top of its files before it reads them whole. Standard input and pipes give their bytes only once.
import { statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import { writeWhole } from "../../io/output/write.js";
import { fileName, openBytes } from "../../io/source/bytes.js";

/** Runs `read` on paths that can be read again. `asGiven` puts the user's names back into a message about the copies. */
export async function withRereadable<Result>(
  paths: readonly string[],
  read: (paths: readonly string[], asGiven: (message: string) => string) => Promise<Result>,
): Promise<Result> {
  const streams = [...new Set(paths.filter(isStream))];
  if (streams.length === 0) return read(paths, (message) => message);
  const folder = await mkdtemp(join(tmpdir(), "halfspace-"));
  const copyOf = (path: string): string => join(folder, `${streams.indexOf(path)}-copy`);
  const asGiven = (message: string): string =>
    streams.reduce((text, path) => text.replaceAll(copyOf(path), () => fileName(path)), message);
  try {
    for (const path of streams) await writeWhole(copyOf(path), (await openBytes(path)).chunks);
    return await read(
      paths.map((path) => (streams.includes(path) ? copyOf(path) : path)),
      asGiven,
    );
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.code, asGiven(error.message), error.place)
      : error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function isStream(path: string): boolean {
  if (path === "-" || /^\/dev\/(stdin|fd\/)/.test(path)) return true;
  try {
    return statSync(path).isFIFO();
  } catch {
    return false; // The reader has better words for a file that cannot be opened.
  }
}
