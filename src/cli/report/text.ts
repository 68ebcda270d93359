// A report as plain text.
import { formatRows } from "../../io/output/format.js";
import type { Block, Grid } from "./blocks.js";

/** Sentences are wrapped at this many characters. */
const WIDTH = 100;
const INDENT = "  ";

export function reportText(blocks: readonly Block[]): string {
  return `${blocks.flatMap(linesOf).join("\n").trimStart()}\n`;
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return ["", printable(block.text)];
    case "paragraph":
      return wrapped(block.text).map((line) => INDENT + line);
    case "notes":
      return block.items.flatMap((item) => wrapped(item).map((line, i) => INDENT + (i ? "  " : "- ") + line));
    case "grid":
      return gridLines(block).map((line) => INDENT + line);
    default:
      return [];
  }
}

/** `formatRows` sets all text to the left, so figures are padded first. */
function gridLines({ heads, numbers, rows }: Grid): string[] {
  const all = [heads, ...rows];
  const widths = numbers.map((isNumber, c) => (isNumber ? Math.max(...all.map((row) => row[c].length)) : 0));
  const [names, ...cells] = all.map((row) => row.map((cell, c) => cell.padStart(widths[c])));
  return Array.from(formatRows(names, cells, "table"), (line) => line.trimEnd());
}

function wrapped(text: string): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S+`, "gs");
  return printable(text).match(line) ?? [];
}

/** As in a cell of a table, control characters are spelled out. */
function printable(text: string): string {
  return [...formatRows([text], [], "table")][0].trim();
}
