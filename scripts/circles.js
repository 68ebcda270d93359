// Fails if files or folders import each other in a circle, types included. Argument: the folder to check, by default src.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

const root = process.argv[2] ?? "src";

/** Each import within the root, as the paths of the two files. */
function* imports() {
  const files = readdirSync(root, { recursive: true }).filter((file) => /\.[cm]?ts$/.test(file));
  for (const file of files.sort()) {
    const from = file.replaceAll("\\", "/");
    for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), "utf8")).importedFiles)
      if (fileName.startsWith("."))
        yield [from, posix.join(posix.dirname(from), fileName).replace(/js$/, "ts")];
  }
}

/**
 * What each file or folder needs of its siblings, with one import that shows it. An import counts between the two
 * entries at which its paths part, so a circle of files that crosses folders is a circle of those folders.
 */
function needsOfSiblings() {
  const needs = new Map();
  for (const paths of imports()) {
    const [from, to] = paths.map((path) => path.split("/"));
    const parting = from.findIndex((name, i) => name !== to[i]);
    const [user, used] = [from, to].map((names) => names.slice(0, parting + 1).join("/"));
    needs.set(user, (needs.get(user) ?? new Map()).set(used, paths.join(" imports ")));
  }
  return needs;
}

/** The imports along a shortest way from an entry back to itself, if there is one. */
function circleThrough(start, needs) {
  const ways = new Map([[start, []]]);
  for (const [entry, way] of ways) {
    for (const [next, reason] of needs.get(entry) ?? []) {
      if (next === start) return [...way, reason];
      if (!ways.has(next)) ways.set(next, [...way, reason]);
    }
  }
  return undefined;
}

const needs = needsOfSiblings();
const circles = [...needs.keys()].map((entry) => circleThrough(entry, needs)).filter(Boolean);
for (const circle of new Map(circles.map((circle) => [String(circle.toSorted()), circle])).values()) {
  console.error(`A circle of imports in ${root}:\n  ${circle.join("\n  ")}`);
  process.exitCode = 1;
}
