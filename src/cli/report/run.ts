import { extname } from "node:path";
import { checkWritable, writeWhole } from "../../io/output/write.js";
import { badFlag, note } from "../input.js";
import { ProgressBar } from "../progress.js";
import type { InputFlags } from "../read.js";
import { findAll, type Section, type Settings } from "./findings.js";
import { reportJson } from "./json.js";
import { ON_PAGE, ON_SCREEN, outline } from "./outline.js";
import { readSubject, type Subject } from "./subject.js";
import { reportText } from "./text.js";

type Format = "table" | "json" | "html";

export interface ReportFlags extends InputFlags, Omit<Settings, "onProgress"> {
  format?: Format;
  output?: string;
}

const FORMATS = new Map<string, Format>([
  [".html", "html"],
  [".htm", "html"],
  [".json", "json"],
  [".txt", "table"],
  ["", "table"],
]);

/** The share of the bar for the numbers, if pictures follow. */
const BEFORE_PICTURES = 0.85;

/** Runs `halfspace report`. */
export async function run(paths: string[], flags: ReportFlags): Promise<void> {
  const { output = "-", rule, alpha, timeLimit } = flags;
  const named = FORMATS.get(extname(output).toLowerCase());
  // A file that is named as a page is one. Then the format is that of the summary beside it.
  const format = named === "html" ? named : (flags.format ?? named);
  if (!format)
    throw badFlag("Without --format, --output", "a file that ends in .html, .json or .txt", output);
  await checkWritable(output);

  const subject = await readSubject(paths, flags);
  subject.notes.forEach((text) => note(text));
  const bar = new ProgressBar("report");
  const share = format === "html" ? BEFORE_PICTURES : 1;
  let sections, contents;
  try {
    sections = findAll(subject.groups, {
      rule,
      alpha,
      timeLimit,
      onProgress: ({ fraction }) => bar.update(share * fraction),
    });
    contents = await WRITERS[format](subject, sections);
  } finally {
    bar.clear();
  }
  await writeWhole(output, contents);
  if (named !== "html") return;
  await writeWhole("-", await WRITERS[flags.format === "json" ? "json" : "table"](subject, sections));
  note(`Wrote ${output}.`);
}

const WRITERS: Record<Format, (subject: Subject, sections: Section[]) => string | Promise<string>> = {
  table: (subject, sections) => reportText(outline(subject, sections, ON_SCREEN)),
  json: reportJson,
  async html(subject, sections) {
    const [{ picturesOf }, { reportPage }] = await Promise.all([
      import("./pictures.js"),
      import("./page.js"),
    ]);
    const blocks = outline(subject, sections, ON_PAGE, await picturesOf(subject, sections));
    return reportPage(subject.title, blocks, subject.notes);
  },
};
