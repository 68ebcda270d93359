import { type Accuracy, accuracyOf } from "../../api/accuracy.js";
import { firstIntegers } from "../../core/buffers.js";
import { checkChoice, checkInteger } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { seededRandom, shuffle } from "../../core/random.js";
import { sizeOf, weightsOf } from "../../core/sample.js";
import { extentOf, steadyEstimate } from "../../depth/estimates.js";
import type { CheckedTable, Data } from "../../input/read.js";
import { refuseDecimalWeights } from "../../input/weights.js";
import { DepthMeasure, type NotionOptions } from "../notions/data-depth.js";
import { pairProvenance, type PairProvenance, pooled, readPair } from "./pair.js";
import { subtable, within } from "../tables.js";

const ALTERNATIVES = ["two-sided", "wider", "narrower"] as const;
const REFERENCES = ["pooled", "first"] as const;

/** Permutations move rows one at a time, so a weighted row is written out. */
const MOST_ROWS = 1e7;

export interface RankTestOptions extends NotionOptions {
  /** How the second sample may differ from the first. Default: "two-sided". */
  alternative?: (typeof ALTERNATIVES)[number];
  /**
   * The sample in which depths are taken. "pooled", the default, compares scales. "first" also sees a shift,
   * but works the depths out again for every permutation.
   */
  reference?: (typeof REFERENCES)[number];
  /** Default: 999. */
  permutations?: number;
}

export interface RankTest extends Accuracy, PairProvenance {
  /** The chance that a row of the second sample is deeper than one of the first, counting ties as half. */
  statistic: number;
  /** From random permutations, which `seed` fixes. It counts the observed split, so it is never zero. */
  pValue: number;
  alternative: (typeof ALTERNATIVES)[number];
  reference: (typeof REFERENCES)[number];
  permutations: number;
}

/**
 * The depth rank test of Liu and Singh: do two samples come from one distribution? A statistic under 1/2 says
 * that the second lies farther out. `exact` and `errs` are about the statistic.
 */
export function depthRankTest(firstData: Data, secondData: Data, options: RankTestOptions = {}): RankTest {
  const [first, second] = readPair(firstData, secondData, options);
  const alternative = checkChoice(options.alternative ?? "two-sided", "alternative", ALTERNATIVES);
  const reference = checkChoice(options.reference ?? "pooled", "reference", REFERENCES);
  const permutations = checkInteger(options.permutations ?? 999, "permutations", 1, 1e9);
  const measure = new DepthMeasure(options, first.names.length);
  for (const table of [first, second]) refuseDecimalWeights(table, "A rank test permutes single rows");
  const all = writtenOut(pooled(first, second));

  const seconds =
    reference === "pooled"
      ? measure.seconds(extentOf(all), all.n)
      : measure.seconds({ ...extentOf(first), size: first.n }, all.n) * (permutations + 1);
  const estimate = steadyEstimate("rank test", seconds, "Choose fewer columns, rows or `permutations`");
  const { observed, atMost, atLeast } = measure.withinLimit(all, estimate, () =>
    permutedRankSums(measure, all, first.n, { reference, permutations }),
  );
  measure.controls.meter.finish();
  const tails = { wider: atMost, narrower: atLeast, "two-sided": 2 * Math.min(atMost, atLeast) };
  return {
    statistic: (observed - (second.n * (second.n + 1)) / 2) / (first.n * second.n),
    pValue: Math.min(1, tails[alternative] / (permutations + 1)),
    alternative,
    reference,
    permutations,
    ...accuracyOf(measure.derived),
    ...pairProvenance(first, second, measure.notion),
  };
}

/** The rank sum of the rows after the first `split`, and how many orders of the rows, their own included, give at most and at least that. */
function permutedRankSums(
  measure: DepthMeasure,
  all: CheckedTable,
  split: number,
  { reference, permutations }: Pick<RankTest, "reference" | "permutations">,
): { observed: number; atMost: number; atLeast: number } {
  const { meter, seed } = measure.controls;
  // The first sample is the start of `order`.
  const order = firstIntegers(all.n);
  const pooledRanks = reference === "pooled" && meter.step(0, 0.5, () => midranks(measure.depths(all)));
  const rankSum = (): number => {
    const ranks = pooledRanks || midranks(measure.depths(subtable(all, order.subarray(0, split)), all));
    let sum = 0;
    for (let i = split; i < all.n; i++) sum += ranks[order[i]];
    return sum;
  };

  const observed = meter.step(0, 0, () => within("The first sample", rankSum));
  const random = seededRandom(seed);
  const start = pooledRanks ? 0.5 : 0;
  let [atMost, atLeast] = [1, 1];
  for (let i = 0; i < permutations; i++) {
    shuffle(order, random);
    const done = start + ((1 - start) * i) / permutations;
    const sum = meter.step(done, done, () => within("A permuted first sample", rankSum));
    atMost += +(sum <= observed);
    atLeast += +(sum >= observed);
  }
  return { observed, atMost, atLeast };
}

/** The table with each row repeated as often as its weight says. */
function writtenOut(table: CheckedTable): CheckedTable {
  if (!table.weights) return table;
  if (table.n > MOST_ROWS) {
    const message = `The weights add up to ${table.n} rows, but at most ${MOST_ROWS} can be permuted.`;
    throw new InputError("too-large", message, { value: table.n });
  }
  const weights = weightsOf(table);
  const points = new Int32Array(table.n);
  for (let i = 0, filled = 0; i < sizeOf(table); i++) points.fill(i, filled, (filled += weights[i]));
  return subtable({ ...table, weights: null }, points);
}

/** Ranks from 1 upward, with equal values sharing their mean rank. */
function midranks(values: Float64Array): Float64Array {
  const order = firstIntegers(values.length).sort((i, j) => values[i] - values[j]);
  const ranks = new Float64Array(values.length);
  for (let from = 0, to = 0; from < order.length; from = to) {
    while (to < order.length && values[order[to]] === values[order[from]]) to++;
    for (let i = from; i < to; i++) ranks[order[i]] = (from + to + 1) / 2;
  }
  return ranks;
}
