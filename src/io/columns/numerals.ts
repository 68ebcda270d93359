/**
 * What a numeral shows about its file's decimal mark: nothing (12), a point (1.5 or 1,234,567) or a comma
 * (1,5 or 1.234,5). The mark in 1.234 or 1,234 is doubtful, since it may separate thousands.
 */
export const Mark = { none: 0, point: 1, comma: 2, doubtfulPoint: 3, doubtfulComma: 4 } as const;
export type Mark = (typeof Mark)[keyof typeof Mark];

export interface Numeral {
  /** A doubtful mark is taken as a decimal mark. */
  value: number;
  mark: Mark;
}

/** The digits before the decimal mark: bare, in threes, or in the Indian way (12,34,567). */
const wholePart = (separator: string): string =>
  String.raw`\d+|[1-9]\d{0,2}(?:${separator}\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}`;
const numeral = (separator: string, mark: string): RegExp =>
  new RegExp(
    String.raw`^[-+]?(?:(?:${wholePart(separator)})(?:${mark}\d+)?|${mark}\d+|\d+\.)(?:e[-+]?\d+)?$`,
    "i",
  );

const WITH_POINT = numeral("[, '’]", String.raw`\.`);
const WITH_COMMA = numeral("[. '’]", ",");
const DOUBTFUL = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
const [SMALL_A, SMALL_I, SMALL_N, SMALL_Z] = [0x61, 0x69, 0x6e, 0x7a];
const INFINITE = /^([-+]?)(?:inf|infinity|∞)$/i;
const MISSING = /^(?:#?n\/?a|n\.a\.|<na>|-?nan|null|none|\\n|#(?:div\/0|value|ref|num|null)!|#name\?)$/i;

/** East Asian text has wide forms of the digits and signs. */
const WIDE_FORMS = /[\uff0b-\uff19]/g;

/** Whether a character is a letter that starts no number and no usual mark of a missing value, as Inf and NA do. */
export function startsWord(code: number): boolean {
  const small = code | 0x20;
  return small >= SMALL_A && small <= SMALL_Z && small !== SMALL_I && small !== SMALL_N;
}

/** Reads a number in either convention; `null` if the trimmed text is not one. */
export function readNumeral(trimmed: string): Numeral | null {
  if (startsWord(trimmed.charCodeAt(0))) return null;
  const text = trimmed
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replaceAll("−", "-")
    .replace(WIDE_FORMS, (wide) => wide.normalize("NFKC"));
  const doubtful = DOUBTFUL.exec(text)?.[1];
  if (doubtful) {
    return {
      value: Number(text.replace(",", ".")),
      mark: doubtful === "." ? Mark.doubtfulPoint : Mark.doubtfulComma,
    };
  }
  if (WITH_POINT.test(text)) {
    return { value: Number(text.replace(/[, '’]/g, "")), mark: /[.,]/.test(text) ? Mark.point : Mark.none };
  }
  if (WITH_COMMA.test(text)) {
    const value = Number(text.replace(/[. '’]/g, "").replace(",", "."));
    return Number.isNaN(value) ? null : { value, mark: Mark.comma };
  }
  const infinite = INFINITE.exec(text);
  return infinite && { value: Number(`${infinite[1]}Infinity`), mark: Mark.none };
}

/** A number with a currency sign or a percent sign. */
export interface Amount extends Numeral {
  sign: string;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}`;
const SIGN_BEFORE = new RegExp(String.raw`^(?<minus>[-+−]?)(?<sign>${CURRENCY})\s*(?<digits>.+)$`, "u");
const SIGN_AFTER = new RegExp(String.raw`^(?<digits>.+?)\s*(?<sign>%|${CURRENCY})$`, "u");

/** Where these come before an amount, a comma separates thousands. */
const ENGLISH_CURRENCIES = ["$", "US$", "£", "¥", "₹"];

/** Reads $1,200.50, -£3, 12,50 € or 12%, without its sign. Brackets make it negative, as in accounts. */
export function readAmount(trimmed: string): Amount | null {
  const bracketed = /^([^\d(]*)\(([^-+−]+)\)([^\d)]*)$/.exec(trimmed);
  const text = bracketed ? bracketed.slice(1).join("") : trimmed;
  const before = SIGN_BEFORE.exec(text);
  const { minus = "", sign, digits } = (before ?? SIGN_AFTER.exec(text))?.groups ?? {};
  if (sign === undefined) return null;
  const numeral = readNumeral(`${bracketed ? "-" : ""}${minus}${digits}`);
  if (numeral?.mark === Mark.doubtfulComma && before && ENGLISH_CURRENCIES.includes(sign)) {
    return { value: Math.round(numeral.value * 1000), mark: Mark.point, sign };
  }
  return numeral && { ...numeral, sign };
}

/** Whether the trimmed text of a numeric cell means that the value is missing. `na` replaces the usual texts. */
export function meansMissing(trimmed: string, na?: readonly string[]): boolean {
  return trimmed === "" || (na ? na.includes(trimmed) : MISSING.test(trimmed));
}
