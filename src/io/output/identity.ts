import { fstatSync, type BigIntStats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isFolder, listParts } from "../source/folder.js";
import { followLinks } from "./write.js";

/**
 * A text that two paths share if writing to one would change the other, through whatever links.
 * Devices and pipes have none, since writing to them destroys nothing.
 */
export async function identityOf(path: string): Promise<string | undefined> {
  try {
    return identify(await stat(path, { bigint: true }));
  } catch (error) {
    // Whoever opens the path will say what else is wrong with it.
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") return undefined;
    const future = followLinks(path).then(async (target) =>
      join(await realpath(dirname(target)), basename(target)),
    );
    return future.catch(() => undefined);
  }
}

/** The identities of the files that reading `path` reads: itself, the parts of a folder, or what is behind `-`. */
export async function identitiesRead(path: string): Promise<(string | undefined)[]> {
  if (path === "-") return [identify(fstatSync(0, { bigint: true }))];
  const paths = isFolder(path) ? listParts(path).map((part) => part.path) : [path];
  return Promise.all(paths.map(identityOf));
}

function identify(stats: BigIntStats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}
