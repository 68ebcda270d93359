// A report as one page. It has no script and fetches nothing, so it shows in a mail reader and prints as it looks.
import { escapeXml as escaped } from "../../core/svg.js";
import { COLORS } from "../../plot/theme.js";
import type { Block, Grid } from "./blocks.js";

/** The rest of a longer table is folded away. */
const ROWS_IN_VIEW = 20;
/** A table is folded only if that hides this many rows. */
const LEAST_FOLDED = 6;

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const STYLE = `
body { max-width: 920px; margin: 40px auto; padding: 0 20px; color: ${COLORS.ink}; background: white;
  font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0 0 8px; font-size: 28px; line-height: 1.2; }
h2 { margin: 40px 0 12px; padding-bottom: 4px; border-bottom: 2px solid ${COLORS.bag}; font-size: 19px; }
h3 { margin: 24px 0 8px; font-size: 16px; }
h2, h3 { break-after: avoid; }
p, ul { margin: 10px 0; }
figure { margin: 24px 0; break-inside: avoid; }
svg { max-width: 100%; height: auto; }
.aside, figcaption, footer, summary { color: ${COLORS.muted}; font-size: 13px; }
summary { cursor: pointer; }
footer { margin-top: 48px; border-top: 1px solid #dfe5ea; }
.table { display: inline-block; max-width: 100%; margin: 8px 32px 8px 0; overflow-x: auto; vertical-align: top; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 12px; border-bottom: 1px solid #e8ecf0; text-align: left; vertical-align: top; }
th { color: ${COLORS.muted}; font-weight: 600; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.matrix th, .matrix td { padding: 5px 6px; border: 2px solid white; font-size: 12px; text-align: center;
  print-color-adjust: exact; }
.matrix th[scope="row"] { text-align: right; }
.matrix .turned span { writing-mode: vertical-rl; rotate: 180deg; }
.matrix tfoot th { vertical-align: top; }`;

const TERMS = [
  [
    "Depth",
    "is the fewest rows on one side of any line, plane or hyperplane through a point. The Tukey median is the " +
      "deepest point: a median of all the columns at once, which a few wild rows cannot drag away.",
  ],
  [
    "Robust",
    "standard deviations (SD), correlations and distances rest on the bulk of the rows, by the minimum covariance " +
      "determinant. Where they differ much from the ordinary ones, outliers or skew are the cause.",
  ],
  ["An outlier", "is a row to look into, and need not be an error."],
];

/** `notes` say how the files were read. */
export function reportPage(title: string, blocks: readonly Block[], notes: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}
</style>
<main>
${blocks.map(markupOf).join("\n")}
</main>
<footer>
${TERMS.map(([term, meaning]) => `<p><b>${term}</b> ${meaning}</p>`).join("\n")}
${[...notes, "Made by halfspace report."].map((text) => `<p>${escaped(text)}</p>`).join("\n")}
</footer>
</html>
`;
}

function markupOf(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `<h${block.level}>${escaped(block.text)}</h${block.level}>`;
    case "paragraph":
      return `<p${block.isAside ? ' class="aside"' : ""}>${escaped(block.text)}</p>`;
    case "notes":
      return `<ul>${block.items.map((item) => `<li>${escaped(item)}</li>`).join("")}</ul>`;
    case "picture":
      return `<figure>${block.svg}<figcaption>${escaped(block.caption)}</figcaption></figure>`;
    case "correlations":
      return matrixOf(block.names, block.matrix);
    case "grid":
      return foldedTable(block);
  }
}

function foldedTable(grid: Grid): string {
  const { rows } = grid;
  if (rows.length < ROWS_IN_VIEW + LEAST_FOLDED) return tableOf(grid, rows);
  const summary = `<summary>The next ${rows.length - ROWS_IN_VIEW}</summary>`;
  return `${tableOf(grid, rows.slice(0, ROWS_IN_VIEW))}<details>${summary}${tableOf(grid, rows.slice(ROWS_IN_VIEW))}</details>`;
}

function tableOf({ heads, numbers }: Grid, rows: readonly string[][]): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell, c) => `<${tag}${numbers[c] ? ' class="number"' : ""}>${escaped(cell)}</${tag}>`).join("")}</tr>`;
  const body = rows.map((row) => line("td", row)).join("\n");
  return `<div class="table"><table><thead>${line("th", heads)}</thead><tbody>\n${body}</tbody></table></div>`;
}

/** A name that is longer than a cell is wide is written upwards. */
const LONGEST_LEVEL = 5;
/** The opacity of the colour of a perfect correlation, over which dark figures can still be read. */
const DEEPEST_TINT = 0.6;

/** The lower triangle, in blue for a positive correlation and in red for a negative one. */
function matrixOf(names: readonly string[], matrix: readonly number[][]): string {
  const cell = (r: number): string => {
    const opacity = Math.round(255 * DEEPEST_TINT * Math.abs(r))
      .toString(16)
      .padStart(2, "0");
    return `<td style="background: ${r < 0 ? COLORS.outlier : COLORS.bag}${opacity}">${r.toFixed(2)}</td>`;
  };
  const rows = names.map(
    (name, j) => `<tr><th scope="row">${escaped(name)}</th>${matrix[j].slice(0, j).map(cell).join("")}</tr>`,
  );
  const turned = names.some((name) => name.length > LONGEST_LEVEL) ? ' class="turned"' : "";
  const feet = names.slice(0, -1).map((name) => `<th scope="col"><span>${escaped(name)}</span></th>`);
  return (
    `<div class="table"><table class="matrix" aria-label="Robust correlations"><tbody>\n${rows.slice(1).join("\n")}</tbody>` +
    `<tfoot><tr${turned}><td></td>${feet.join("")}</tr></tfoot></table></div>`
  );
}
