import { InputError } from "../core/errors.js";
import type { VertexName } from "./graph.js";

const HEADER = /^(source target|from to|node1 node2|vertex1 vertex2)$/i;

/**
 * Reads one edge a line: two names, parted by a comma, a semicolon, a tab or else spaces. It skips blank lines,
 * lines that begin with `#`, and a header such as `source,target`.
 */
export function parseEdgeList(text: string): VertexName[][] {
  const edges: VertexName[][] = [];
  text.split(/\r\n?|\n/).forEach((words, index) => {
    const fields = words
      .split(/[,;\t]/.test(words.trim()) ? /[,;\t]/ : /\s/)
      .map((field) => field.trim().replace(/^"(.*)"$/, "$1"));
    const names = fields.filter((field) => field !== "");
    if (
      names.length === 0 ||
      names[0].startsWith("#") ||
      (edges.length === 0 && HEADER.test(names.join(" ")))
    )
      return;
    if (names.length !== 2) {
      const line = index + 1;
      throw new InputError(
        "bad-graph",
        `Line ${line} must name the 2 ends of an edge, but has ${names.length} fields.`,
        { line },
      );
    }
    edges.push(
      names.map((name) => (/^\d+$/.test(name) && String(Number(name)) === name ? Number(name) : name)),
    );
  });
  if (edges.length === 0) throw new InputError("empty-file", "There are no edges.");
  return edges;
}
