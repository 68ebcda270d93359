import { InputError } from "../../core/errors.js";
import type { VertexName } from "./graph.js";

/** What a header may call the two ends of an edge. */
const END_NAMES = [/^(source|from|node1|vertex1)$/i, /^(target|to|node2|vertex2)$/i];
/** A name in double quotes, or a Python tuple, such as networkx's grids have for their vertices. */
const ENCLOSED = /"(?:[^"]|"")*"|\((?:[^()]|\([^()]*\))*\)/g;
/** The Python dictionary with which networkx ends each edge. */
const ATTRIBUTES = /[\s,;]\{([^{}:]*:.*)?\}\s*$/;

/**
 * Reads one edge a line: two names, parted by a comma, a semicolon, a tab or else spaces. It skips blank lines and
 * lines that begin with `#`. Under a header such as `source,target,weight`, there may be other columns too.
 * The attributes that networkx writes, as in `0 1 {'weight': 3}`, are ignored.
 */
export function parseEdgeList(text: string): VertexName[][] {
  const rows = text
    .normalize()
    .split(/\r\n?|\n/)
    .map((words, index) => ({ line: index + 1, fields: splitFields(words.replace(ATTRIBUTES, "")) }))
    .filter(({ fields }) => fields.some(Boolean) && !fields[0].startsWith("#"));
  const columns = END_NAMES.map((name) => rows[0]?.fields.findIndex((field) => name.test(field)));
  const hasHeader = columns.every((column) => column >= 0);

  const edges = rows.slice(hasHeader ? 1 : 0).map(({ line, fields }) => {
    const names = (hasHeader ? columns.map((column) => fields[column]) : fields).filter(Boolean);
    if (names.length === 2)
      return names.map((name) => (/^(0|[1-9]\d{0,14})$/.test(name) ? Number(name) : name));
    const hint =
      names.length > 2 ? " To have other columns, begin with a header such as source,target,weight." : "";
    throw new InputError(
      "bad-graph",
      `Line ${line} must name the 2 ends of an edge, not ${names.length}.${hint}`,
      { line },
    );
  });
  if (edges.length === 0) throw new InputError("empty-file", "There are no edges.");
  return edges;
}

/** Splits a line at the separators that are outside double quotes and parentheses. */
function splitFields(line: string): string[] {
  const masked = line.replace(ENCLOSED, (quoted) => "_".repeat(quoted.length));
  const pattern = /[,;\t]/.test(masked.trim()) ? /(?<=^|[,;\t])[^,;\t]*/g : /\S+/g;
  return Array.from(masked.matchAll(pattern), ({ index, 0: match }) => {
    const field = line.slice(index, index + match.length).trim();
    return /^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"').trim() : field;
  });
}
