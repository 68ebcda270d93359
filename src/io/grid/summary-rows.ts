// Rows such as Total, Mean or SD, which a person adds to a table and which are not observations.
import { counted, showValue } from "../../input/messages.js";
import type { FileTable } from "../columns/file-table.js";

const PLAIN_WORDS = (
  "total,totals,subtotal,sub-total,sum,mean,grand mean,average,avg,median,overall,minimum,maximum,variance," +
  "standard deviation,std dev,std. dev,st. dev,stdev,stddev,standard error,std error,std. error," +
  "totale,totaal,gesamt,insgesamt,summe,mittelwert,moyenne,promedio,итого,всего,合計,合计,总计,平均"
).split(",");

/** These are also names and codes: SD may be South Dakota. They count only once, and at the foot of a table. */
const DOUBTFUL_WORDS = "sd,s.d,se,s.e,sem,std,var,min,max,count,range,all".split(",");
const WORDS = [...PLAIN_WORDS, ...DOUBTFUL_WORDS];

/** The word is the whole cell, or is followed by a sign, a bracket or "of": Total (n = 5), Mean ± SD. */
const labelOf = (words: string[]): string =>
  `^(?:${words.join("|").replaceAll(".", "\\.")})(?:[.:]?$| ?[(±]| of )`;
const DOUBTFUL_LABEL = new RegExp(labelOf(DOUBTFUL_WORDS), "i");
const SUMMARY_LABEL = new RegExp(`${labelOf(WORDS)}|^total | total$`, "i");

/** Most labels are cleared by their first three letters and their last two, without the cost of a search. */
const STARTS_A_WORD = new Uint8Array(32 ** 3);
for (const word of WORDS) STARTS_A_WORD[hashOfStart(word, 0, word.length)] = 1;
const END_OF_TOTAL = hashOfStart("al", 0, 2);

/** No longer label is looked at, and no more distinct ones are remembered. */
const LONGEST_LABEL = 40;
const MOST_REMEMBERED = 100;
const MOST_SHOWN = 5;

/** A doubtful word counts within this many rows of the end: those of a `describe()`, and a footnote or two. */
const FOOT_ROWS = 10;

interface Sighting {
  row: number;
  label: string;
  count: number;
}

/** Watches the labels of a table's rows, to warn of summaries among them. They stay in the data. */
export class SummaryRows {
  private readonly found = new Map<string, Sighting>();

  /** `columns` are the positions of those in which such a label may stand. */
  constructor(
    private readonly table: FileTable,
    readonly columns: readonly number[],
  ) {}

  /** Looks at the cell `text.slice(start, end)` of a row. */
  inspect(row: number, text: string, start: number, end: number): void {
    if (end - start < 2 || end - start > LONGEST_LABEL) return;
    if (!STARTS_A_WORD[hashOfStart(text, start, end)] && hashOfStart(text, end - 2, end) !== END_OF_TOTAL)
      return;
    const label = text.slice(start, end);
    if (!SUMMARY_LABEL.test(label)) return;
    const earlier = this.found.get(label);
    if (earlier) earlier.count++;
    else if (this.found.size < MOST_REMEMBERED) this.found.set(label, { row, label, count: 1 });
  }

  /** Warns of what was found, once all rows are read. */
  note(): void {
    const { table } = this;
    const sightings = [...this.found.values()].filter(
      ({ row, label, count }) =>
        !DOUBTFUL_LABEL.test(label) || (count === 1 && row >= table.rowCount - FOOT_ROWS),
    );
    if (sightings.length === 0) return;
    const shown = sightings.slice(0, MOST_SHOWN).map(({ row, label, count }) => {
      const more = count > 1 ? ` and ${counted(count - 1, "other")}` : "";
      return `${showValue(label)} (line ${table.placeOf(row).line}${more})`;
    });
    const [{ row: first }] = sightings;
    const isAtFoot =
      first > 0 && first >= table.rowCount - FOOT_ROWS && sightings.every(({ count }) => count === 1);
    const remedy = isAtFoot
      ? `To stop above them, give --max-rows ${first}`
      : "If so, remove them from the file";
    table.note(`rows that may be summaries are read as data: ${shown.join(", ")}. ${remedy}.`);
  }
}

/** Five bits for each of the first three characters, the same in either case. A third that is no letter gives none. */
function hashOfStart(text: string, start: number, end: number): number {
  const third = start + 2 < end ? (text.charCodeAt(start + 2) | 32) - 96 : 0;
  const pair = 32 * (text.charCodeAt(start) & 31) + (text.charCodeAt(start + 1) & 31);
  return 32 * pair + (third > 0 && third <= 26 ? third : 0);
}
