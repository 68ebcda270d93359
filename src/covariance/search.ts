// The search for the subset of least determinant: many starts on a few rows, and ever fewer on ever more.
import { inner, project } from "../core/numeric/flat-vectors.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../core/random.js";
import { type Cloud, drawnCloud, rowOf } from "./cloud.js";
import { NORMAL_MAD } from "./distributions.js";
import { type Ellipsoid, ellipsoidOf, stepCost } from "./ellipsoid.js";
import { concentrated, improved, nearestRows, SAME, type Subset, subsetOf } from "./subset.js";
import { tightestWindow } from "./window.js";

/** The first stage works on this many rows, or on so many for each column if that is more. */
const FIRST_ROWS = 600;
const FIRST_ROWS_PER_COLUMN = 12;
/** Each stage has this many times the rows of the one before. */
const GROWTH = 10;

/**
 * The multiplications that the random starts may take, and the later steps of each stage; half as many on a sample.
 * Counting work rather than time keeps the result repeatable.
 */
const WORK = 6e7;
const MOST_STARTS = 300;
const MOST_FINALISTS = 20;
/** A start gets this many steps before it is judged. */
const TRIAL_STEPS = 3;
/** A finalist usually settles within this many steps. */
const USUAL_STEPS = 20;

/** How far from the columns' medians a subset's centre may lie, in robust deviations along that direction. */
const CENTRAL = 2;

/** The subset of weight `h` with the least determinant that the search finds. `onStep` is told the share of the search that is done. */
export function leastSubset(cloud: Cloud, h: number, onStep: (done: number) => void): Subset {
  if (cloud.d === 1) return subsetOf(cloud, tightestWindow(cloud, h));
  if (h >= cloud.total) return subsetOf(cloud, cloud.weights);
  const random = seededRandom();
  const stages = stagesOf(cloud, random);
  let subsets: Subset[] = [];
  stages.forEach((stage, s) => {
    const weight = stage === cloud ? h : Math.ceil((h / cloud.total) * stage.total);
    const steps = WORK / stepCost(stage) / (stage === cloud ? 1 : 2);
    const finalists = Math.max(1, Math.min(MOST_FINALISTS, Math.floor(steps / USUAL_STEPS)));
    const entrants =
      s === 0
        ? trials(stage, weight, Math.min(MOST_STARTS, steps / TRIAL_STEPS), random)
        : subsets.slice(0, 2 * finalists - 1).map(({ ellipsoid }) => concentrated(stage, ellipsoid, weight));
    const polished = ranked(entrants, stages[0])
      .slice(0, finalists)
      .map((subset, k) => {
        onStep((s + k / finalists) / stages.length);
        return improved(stage, subset, weight, Math.floor(steps));
      });
    subsets = ranked([...polished, ...entrants], stages[0]);
  });
  return subsets[0];
}

function stagesOf(cloud: Cloud, random: Random): Cloud[] {
  const stages: Cloud[] = [];
  const first = Math.max(FIRST_ROWS, FIRST_ROWS_PER_COLUMN * cloud.d);
  for (let count = first; 2 * count < cloud.weights.length; count *= GROWTH) {
    stages.push(drawnCloud(cloud, count, random));
  }
  return [...stages, cloud];
}

/** Subsets by rising determinant, without repeats. Remote ones come last. */
function ranked(subsets: Subset[], cloud: Cloud): Subset[] {
  const remote = new Set(subsets.filter(({ ellipsoid }) => isRemote(ellipsoid, cloud)));
  const compare = (a: Subset, b: Subset): number => {
    const excess = a.ellipsoid.logDeterminant - b.ellipsoid.logDeterminant;
    return +remote.has(a) - +remote.has(b) || (Math.abs(excess) > SAME ? excess : 0);
  };
  return subsets.toSorted(compare).filter((subset, k, all) => k === 0 || compare(all[k - 1], subset) !== 0);
}

/**
 * A tight far cluster and a few ordinary rows make a needle, which can have the least determinant of all. It gives
 * itself away by its centre, which lies in the empty space between the two.
 */
function isRemote({ center }: Ellipsoid, { values, weights, total }: Cloud): boolean {
  const square = inner(center, center);
  if (square <= CENTRAL ** 2) return false;
  const heights = new Float64Array(weights.length);
  project(values, center, heights);
  return square > (CENTRAL * weightedQuantile(heights.map(Math.abs), weights, (total + 1) / 2)) / NORMAL_MAD;
}

/** A few steps from each start: two that outliers hardly affect, and `count` of d + 1 random rows. */
function trials(cloud: Cloud, h: number, count: number, random: Random): Subset[] {
  const { d, weights } = cloud;
  const norms = weights.map((_, i) => inner(rowOf(cloud, i), rowOf(cloud, i)));
  // Rows pulled in to the unit sphere show the shape of the table, and none of them can outweigh the others.
  const signs = {
    ...cloud,
    values: cloud.values.map((x, at) => x && x * Math.sqrt(d / norms[Math.floor(at / d)])),
  };
  const starts = [ellipsoidOf(cloud, nearestRows(cloud, norms, h)), ellipsoidOf(signs, weights)];
  for (let k = 1; k <= count; k++) {
    const shares = new Float64Array(weights.length);
    for (let left = Math.min(d + 1, Math.ceil(weights.length / 2)); left > 0;) {
      const row = randomIndex(random, weights.length);
      left -= 1 - shares[row];
      shares[row] = 1;
    }
    starts.push(ellipsoidOf(cloud, shares));
  }
  return starts.map((start) => {
    let subset = concentrated(cloud, start, h);
    for (let step = 1; step < TRIAL_STEPS; step++) subset = concentrated(cloud, subset.ellipsoid, h);
    return subset;
  });
}
