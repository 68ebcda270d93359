// Whether what the manual shows is what an example prints.

const NUMBER = /-?(?:\d+(?:\.\d+)?)(?:e[-+]?\d+)?/;
const TOKEN = new RegExp(String.raw`\.\.\.|…|${NUMBER.source}(?![\p{L}\d])|[\p{L}\d_]+|[^\s"']`, "gu");
const IS_NUMBER = new RegExp(`^${NUMBER.source}$`);
/** How near a numerical solver's result must be to be shown as a whole number. */
const NEARLY_WHOLE = 1e-6;

const isGap = (token) => token === "..." || token === "…";

/** A decimal stands for what rounds to it; or, before `...`, for what starts with it too. */
function isShownAs(printed, shown, isCut) {
  if (printed === shown) return true;
  if (!IS_NUMBER.test(printed) || !IS_NUMBER.test(shown)) return false;
  const [mantissa, exponent = 0] = shown.split("e");
  const decimals = mantissa.split(".")[1]?.length;
  if (decimals && isCut && printed.startsWith(shown)) return true;
  const room = decimals ? 0.5 * 10 ** -decimals : NEARLY_WHOLE;
  return Math.abs(printed - shown) <= room * 10 ** exponent;
}

/** Spacing and quotation marks do not count, decimals may be rounded, and `...` stands for anything left out. */
export function shows(shown, printed) {
  const [wanted, found] = [shown, printed].map((text) => text.match(TOKEN) ?? []);
  // The places in `found` at which the tokens so far can end, in rising order.
  let ends = [0];
  wanted.forEach((token, i) => {
    if (ends.length === 0) return;
    ends = isGap(token)
      ? Array.from({ length: found.length + 1 - ends[0] }, (_, skipped) => ends[0] + skipped)
      : ends.filter((at) => isShownAs(found[at], token, isGap(wanted[i + 1]))).map((at) => at + 1);
  });
  return ends.includes(found.length);
}
