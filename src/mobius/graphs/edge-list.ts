import { InputError } from "../../core/errors.js";
import type { VertexName } from "./graph.js";

/** What a header may call the two ends of an edge. */
const END_NAMES = [/^(source|from|node1|vertex1)$/i, /^(target|to|node2|vertex2)$/i];
const SEPARATOR = /[,;\t]/;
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
  const lines = text
    .normalize()
    .split(/\r\n?|\n/)
    .map((line) => line.replace(ATTRIBUTES, ""));
  const first = lines.find((line) => /^\s*[^\s#]/.test(line)) ?? "";
  const usual = SEPARATOR.exec(masked(first).trim())?.[0];
  const rows = lines
    .map((words, index) => ({ line: index + 1, fields: splitFields(words, usual) }))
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

/** A line with its quoted names and tuples blanked out. */
function masked(line: string): string {
  return line.replace(ENCLOSED, (enclosed) => "_".repeat(enclosed.length));
}

/** Splits a line at the file's `usual` separator, or at any other if it lacks that one. */
function splitFields(line: string, usual?: string): string[] {
  const mask = masked(line);
  const marks = usual && mask.trim().includes(usual) ? usual : ",;\t";
  const pattern = SEPARATOR.test(mask.trim()) ? new RegExp(`(?<=^|[${marks}])[^${marks}]*`, "g") : /\S+/g;
  return Array.from(mask.matchAll(pattern), ({ index, 0: match }) => {
    const field = line.slice(index, index + match.length).trim();
    return /^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"').trim() : field;
  });
}
