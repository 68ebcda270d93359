import { checkFinite, checkHalfspaces, checkList, type Halfspace } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { zeros } from "../core/numeric/linear-algebra.js";
import { longestPrefix } from "../qcp/longest-prefix.js";
import { solveExactly, toFractions, toNumbers, type Verdict } from "./exact.js";

/** The sets that meet. The points are left out if those sets have no halfspaces, as when `length` is 0. */
export interface IntersectingPrefix {
  /** How many they are. */
  length: number;
  /** Their lexicographically least common point; any common point if none is least. */
  lexMinPoint?: number[];
  /** The same as fractions, such as "277/111". */
  lexMinPointExact?: string[];
  /** Whether it is their only common point. */
  singlePoint?: boolean;
}

/** The sets whose values are below `threshold` meet. */
export interface ValuedPrefix extends IntersectingPrefix {
  /** The greatest such number; `Infinity` if all the sets meet. */
  threshold: number;
}

/**
 * The longest prefix of some polyhedra, each a list of halfspaces, that have a common point (section 2.5 of
 * the survey). It is exact, so touching counts.
 *
 * @example
 * intersectingPrefix([[{ a: [1], b: 1 }], [{ a: [-1], b: -1 }], [{ a: [1], b: 0 }]]); // length 2, at [1]
 */
export function intersectingPrefix(sets: readonly (readonly Halfspace[])[]): IntersectingPrefix {
  const checked = checkSets(sets);
  return longestMeeting(
    checked,
    checked.map((_, i) => i + 1),
  );
}

/** As `intersectingPrefix`, with the sets in the order of their values. Sets of equal value stand or fall together. */
export function valuedPrefix(
  sets: readonly (readonly Halfspace[])[],
  values: readonly number[],
): ValuedPrefix {
  const checked = checkSets(sets);
  if (checkList(values, "values").length !== checked.length) {
    throw new InputError("unequal-lengths", `There are ${checked.length} sets, but ${values.length} values.`);
  }
  const ranked = checked
    .map((set, i) => ({ set, value: checkFinite(values[i], `values[${i}]`) }))
    .sort((first, second) => first.value - second.value);
  const lengths = ranked.flatMap(({ value }, i) => (value === ranked[i + 1]?.value ? [] : [i + 1]));
  const prefix = longestMeeting(
    ranked.map(({ set }) => set),
    lengths,
  );
  return { threshold: ranked[prefix.length]?.value ?? Infinity, ...prefix };
}

function checkSets(sets: unknown): Halfspace[][] {
  let dimension: number | undefined;
  return Array.from(checkList(sets, "sets"), (set, i) => {
    const halfspaces = checkHalfspaces(set, `sets[${i}]`, dimension);
    dimension ??= halfspaces[0]?.a.length;
    return halfspaces;
  });
}

/** The longest prefix that meets, of those with one of the ascending `lengths`. */
function longestMeeting(sets: Halfspace[][], lengths: number[]): IntersectingPrefix {
  let met: Verdict | undefined;
  const count = longestPrefix(0, lengths.length, (count) => {
    const halfspaces = sets.slice(0, lengths[count - 1]).flat();
    const verdict = halfspaces[0] && solveExactly(zeros(halfspaces[0].a.length), halfspaces);
    if (verdict?.status === "infeasible") return { meets: false, most: count - 1 };
    met = verdict;
    return { meets: true };
  });
  const length = lengths[count - 1] ?? 0;
  if (met?.status !== "optimal") return { length };
  const point = met.point.slice(1);
  return {
    length,
    lexMinPoint: toNumbers(point),
    lexMinPointExact: toFractions(point),
    singlePoint: met.isUnique(),
  };
}
