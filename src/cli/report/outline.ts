// Puts a report's findings into words.
import { counted } from "../../input/messages.js";
import { groupNames } from "../../plot/scene.js";
import type { Reason } from "../../robust/reasons.js";
import { withDigits } from "../digits.js";
import { type Block, type Field, gridOf } from "./blocks.js";
import type { LeftOut } from "./columns.js";
import { distanceText, grouped, robustSpread, spreadText, valueText } from "./figures.js";
import { farthestFirst, type Section, strongestPairs } from "./findings.js";
import type { Subject } from "./subject.js";

/** How many items of each kind are listed, and whether there is room to explain the terms. */
export interface Room {
  columns: number;
  pairs: number;
  outliers: number;
  groups: number;
  isPage: boolean;
}

export const ON_SCREEN: Room = { columns: 20, pairs: 5, outliers: 10, groups: 6, isPage: false };
export const ON_PAGE: Room = { columns: 1000, pairs: 10, outliers: 200, groups: 40, isPage: true };

const MOST_NAMED = 8;
const MOST_VALUES = 3;
/** The table that compares groups has room for the medians of so many columns, and for so many lines for each section. */
const MOST_COMPARED = 6;
const LINES_PER_SECTION = 10;
/** Beyond this, a matrix of correlations does not fit the page. */
const MOST_IN_MATRIX = 16;

const LEFT_OUT_AS: Record<LeftOut["reason"], string> = {
  text: "not numeric",
  mixed: "not plain numbers",
  constant: "constant",
  identifier: "an identifier",
  sparse: "too often missing",
};

/** The whole report. `pictures` come after what introduces it. */
export function outline(
  subject: Subject,
  sections: readonly Section[],
  room: Room,
  pictures: Block[] = [],
): Block[] {
  const opening: Block[] = [
    { kind: "heading", level: 1, text: subject.title },
    ...introduction(subject, sections),
  ];
  if (subject.by.length === 0) {
    const lead = room.isPage ? headline(subject, sections[0]) : [];
    return [...opening, ...lead, ...pictures, ...sectionBlocks(subject, sections[0], room, 2)];
  }

  const names = groupNames(sections);
  const shown = sections
    .slice(0, room.groups)
    .flatMap((section, g): Block[] => [
      { kind: "heading", level: 2, text: `${subject.by.join(", ")}: ${names[g]}` },
      ...sectionBlocks(subject, section, room, 3),
    ]);
  const more = andMore(sections.length - room.groups, "group");
  return [...opening, ...comparison(subject, sections, room), ...pictures, ...shown, ...more];
}

function introduction(subject: Subject, sections: readonly Section[]): Block[] {
  const { rowCount, columns, leftOut, by, label, groups, weights } = subject;
  const used = sections.reduce((sum, { table }) => sum + table.columns[0].length, 0);
  const { log, weightDigits } = sections[0].table.conversion ?? {};
  const rounding = weightDigits === undefined ? "" : `, rounded to ${counted(weightDigits, "decimal")}`;
  const empty = groups.filter(({ table }) => !table);
  const reasons = Object.entries(LEFT_OUT_AS).flatMap(([reason, words]) => {
    const names = leftOut.filter((left) => left.reason === reason).map(({ column }) => column);
    return names.length > 0 ? `${listed(names)} (${words})` : [];
  });
  const sentences = [
    `${counted(used, "row")} of ${counted(columns.length, "column")}` +
      (by.length > 0 ? `, in ${counted(sections.length, "group")} by ${listed(by)}.` : "."),
    used < rowCount &&
      `Dropped ${counted(rowCount - used, "row")} with a missing value${weights ? " or no weight" : ""}.`,
    empty.length > 0 && `No row is left of ${listed(groupNames(empty))}.`,
    weights && `Rows are weighted by ${weights}${rounding}.`,
    log && `Logarithms are used for ${listed(log)}, so that a mean is geometric and a spread is a factor.`,
    label.length > 0 && `Rows are named by ${subject.hasRowNames ? "the first column" : listed(label)}.`,
    reasons.length > 0 && `Left out: ${reasons.join("; ")}.`,
  ];
  return [{ kind: "paragraph", text: sentences.filter(Boolean).join(" ") }];
}

/** On a page the list of outliers is far down, so the farthest are named at the top. */
function headline({ labelOf }: Subject, { rows, findings: { outliers } }: Section): Block[] {
  if (!outliers) return [];
  const names = farthestFirst(outliers).map(({ row }) => labelOf?.(rows[row]) ?? `row ${rows[row]}`);
  const verdict = `${counted(names.length, "row")} ${names.length > 1 ? "stand" : "stands"} out`;
  return [
    { kind: "paragraph", text: names.length > 0 ? `${verdict}: ${listed(names)}.` : "No row stands out." },
  ];
}

/** A line for each group. */
function comparison({ by, columns }: Subject, sections: readonly Section[], room: Room): Block[] {
  const names = groupNames(sections);
  const lines = [...sections.keys()].slice(0, LINES_PER_SECTION * room.groups);
  const number = (heading: string | undefined, of: (section: Section) => string): Field<number> => ({
    ...{ heading, isNumber: true },
    of: (g) => of(sections[g]),
  });
  const isExact = sections.every(({ findings }) => findings.median.exact);
  const grid = gridOf(lines, [
    { heading: by.join(", "), of: (g) => names[g] },
    number("rows", ({ table }) => grouped(table.columns[0].length)),
    number("outliers", ({ findings }) =>
      findings.outliers ? grouped(findings.outliers.outliers.length) : "",
    ),
    ...columns
      .slice(0, MOST_COMPARED)
      .map((name, c) =>
        number(name, (section) => valueText(section, name, section.findings.median.point[c])),
      ),
    {
      heading: isExact ? undefined : "median",
      of: (g) => (sections[g].findings.median.exact ? "exact" : "approximate"),
    },
  ]);
  const some = columns.length > MOST_COMPARED ? `, in the first ${MOST_COMPARED} columns` : "";
  return [
    { kind: "heading", level: 2, text: `The Tukey median of each group${some}` },
    grid,
    ...andMore(sections.length - lines.length, "group"),
  ];
}

function sectionBlocks(subject: Subject, section: Section, room: Room, level: 2 | 3): Block[] {
  const { covariance, outliers, notes } = section.findings;
  const part = (text: string, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ kind: "heading", level, text }, ...blocks] : [];
  // With the rule "skewed", the outliers rest on another fit than the spread does, and their notes would clash.
  const items = [...new Set([...notes, ...(outliers?.notes ?? covariance?.notes ?? [])])];
  return [
    ...part("Centre and spread", centre(section, room)),
    ...part("Correlations", correlations(section, room)),
    ...part("Outliers", outlierBlocks(subject, section, room)),
    ...part("Notes", items.length > 0 ? [{ kind: "notes", items }] : []),
  ];
}

function centre(section: Section, room: Room): Block[] {
  const { names } = section.table;
  const { median, mean, standardDeviation, covariance } = section.findings;
  const places = [...names.keys()].slice(0, room.columns);
  const grid = gridOf(places, [
    { heading: "column", of: (c) => names[c] },
    { heading: "Tukey median", isNumber: true, of: (c) => valueText(section, names[c], median.point[c]) },
    { heading: "mean", isNumber: true, of: (c) => valueText(section, names[c], mean[c]) },
    {
      heading: covariance ? "robust SD" : undefined,
      isNumber: true,
      of: (c) => spreadText(section, names[c], robustSpread(section, names[c])),
    },
    { heading: "SD", isNumber: true, of: (c) => spreadText(section, names[c], standardDeviation[c]) },
  ]);
  const { lower, upper } = median.bounds;
  const text = median.exact
    ? `The median is exact. Its depth is ${grouped(median.depth)} of ${grouped(median.n)}.`
    : `The median is approximate. Its depth is at most ${grouped(median.depth)} of ${grouped(median.n)}, and the ` +
      `exact median's is ${lower === upper ? grouped(lower) : `from ${grouped(lower)} to ${grouped(upper)}`}.`;
  return [grid, ...andMore(names.length - places.length, "column"), { kind: "paragraph", text }];
}

function correlations(section: Section, room: Room): Block[] {
  const { covariance } = section.findings;
  if (!covariance || covariance.columns.length < 2) return [];
  const { columns: names, correlation: matrix } = covariance;
  const pairs = strongestPairs(covariance);
  const some =
    pairs.length > room.pairs ? `the strongest ${room.pairs} of ${counted(pairs.length, "pair")}` : "pair";
  const grid = gridOf(pairs.slice(0, room.pairs), [
    { heading: some, of: (pair) => pair.names.join(" and ") },
    { heading: "robust", isNumber: true, of: ({ r }) => r.toFixed(2) },
    {
      heading: "ordinary",
      isNumber: true,
      of: (pair) => section.findings.ordinaryCorrelation(pair.names).toFixed(2),
    },
  ]);
  const hasMatrix = room.isPage && names.length > 2 && names.length <= MOST_IN_MATRIX;
  return hasMatrix ? [{ kind: "correlations", names, matrix }, grid] : [grid];
}

function outlierBlocks(
  { label, labelOf, hasRowNames, valueOf }: Subject,
  section: Section,
  room: Room,
): Block[] {
  const { rows, table, findings } = section;
  if (!findings.outliers) return [];
  const { reasons, distances, cutoff, alpha, rule } = findings.outliers;
  const count = table.columns[0].length;
  const [expected, skew] = [alpha! * count, rule === "skewed" ? ", allowing for skew" : ""];
  const text =
    `${reasons.length > 0 ? grouped(reasons.length) : "None"} of ${counted(count, "row")} ` +
    `${reasons.length > 1 ? "have" : "has"} a robust distance over ${withDigits(cutoff, 3)}${skew}. ` +
    `Chance would give ${expected < 1 ? "less than one" : `about ${grouped(Math.round(expected))}`}.`;
  if (reasons.length === 0) return [{ kind: "paragraph", text: cutoff > 0 ? text : "None." }];

  const values = ({ row, columns }: Reason): string =>
    columns
      .slice(0, MOST_VALUES)
      .map((name) => `${name} ${valueText(section, name, valueOf(rows[row], name))}`)
      .join("; ");
  const grid = gridOf(farthestFirst(findings.outliers).slice(0, room.outliers), [
    { heading: "row", isNumber: true, of: ({ row }) => String(rows[row]) },
    { heading: labelOf && (hasRowNames ? "name" : label.join(", ")), of: ({ row }) => labelOf!(rows[row]) },
    { heading: "distance", isNumber: true, of: ({ row }) => distanceText(distances[row]) },
    { heading: "why", of: ({ why }) => why },
    { heading: room.isPage ? "values" : undefined, of: values },
  ]);
  return [
    { kind: "paragraph", text: `${text} Rows count from 0.` },
    grid,
    ...andMore(reasons.length - room.outliers, "outlier"),
  ];
}

export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).join(", ");
  return names.length > MOST_NAMED ? `${shown} and ${grouped(names.length - MOST_NAMED)} more` : shown;
}

function andMore(count: number, noun: string): Block[] {
  if (count <= 0) return [];
  return [
    {
      kind: "paragraph",
      isAside: true,
      text: `And ${counted(count, `more ${noun}`)}. The report as JSON has them all.`,
    },
  ];
}
