// The search for the subset of least determinant: many starts on a few rows, and ever fewer on ever more.
import { inner } from "../core/numeric/flat-vectors.js";
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../core/random.js";
import { type Cloud, drawnCloud, rowOf } from "./cloud.js";
import { type Ellipsoid, ellipsoidOf, stepCost } from "./ellipsoid.js";
import { concentrated, improved, nearestRows, SAME, type Subset, subsetOf } from "./subset.js";
import { tightestWindow } from "./window.js";

/** The first stage works on this many rows, or on so many for each column if that is more. */
const FIRST_ROWS = 600;
const FIRST_ROWS_PER_COLUMN = 12;
/** Each stage has this many times the rows of the one before. */
const GROWTH = 10;

/** The multiplications that the random starts may take, and the later steps of each stage. Counting work, not time, keeps the result repeatable. */
const WORK = 6e7;
const MOST_STARTS = 300;
const MOST_FINALISTS = 20;
/** A start gets this many steps before it is judged. */
const TRIAL_STEPS = 3;
/** A finalist usually settles within this many steps. */
const USUAL_STEPS = 20;

/** How far from the columns' medians a subset's centre may lie, in radii of the ball about them that holds half of the rows. */
const CENTRAL = 1.25;

/** The subset of weight `h` with the least determinant that the search finds. `onStep` is told the share of the search that is done. */
export function leastSubset(cloud: Cloud, h: number, onStep: (done: number) => void): Subset {
  if (cloud.d === 1) return subsetOf(cloud, tightestWindow(cloud, h));
  if (h >= cloud.total) return subsetOf(cloud, cloud.weights);
  const random = seededRandom();
  const stages = stagesOf(cloud, random);
  const radius = medianRadius(stages[0]);
  let subsets: Subset[] = [];
  stages.forEach((stage, s) => {
    const weight = stage === cloud ? h : Math.ceil((h / cloud.total) * stage.total);
    const steps = WORK / stepCost(stage);
    const finalists = Math.max(1, Math.min(MOST_FINALISTS, Math.floor(steps / USUAL_STEPS)));
    const entrants =
      s === 0
        ? trials(stage, weight, Math.min(MOST_STARTS, steps / TRIAL_STEPS), random)
        : subsets.slice(0, 2 * finalists - 1).map(({ ellipsoid }) => concentrated(stage, ellipsoid, weight));
    const polished = ranked(entrants, radius)
      .slice(0, finalists)
      .map((subset, k) => {
        onStep((s + k / finalists) / stages.length);
        return improved(stage, subset, weight, Math.max(1, Math.floor(steps)));
      });
    subsets = ranked([...polished, ...entrants], radius);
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

function squaredNorms(cloud: Cloud): Float64Array {
  return cloud.weights.map((_, i) => inner(rowOf(cloud, i), rowOf(cloud, i)));
}

function medianRadius(cloud: Cloud): number {
  return Math.sqrt(weightedQuantile(squaredNorms(cloud), cloud.weights, (cloud.total + 1) / 2));
}

/**
 * Subsets by rising determinant, without repeats. A tight far cluster joined to a few ordinary rows makes a needle of
 * small determinant. Its centre lies far from the medians, so such subsets come last, as in Olive and Hawkins's estimator.
 */
function ranked(subsets: Subset[], radius: number): Subset[] {
  const isRemote = ({ center }: Ellipsoid): number => +(Math.sqrt(inner(center, center)) > CENTRAL * radius);
  const compare = ({ ellipsoid: a }: Subset, { ellipsoid: b }: Subset): number => {
    const excess = a.logDeterminant - b.logDeterminant;
    return isRemote(a) - isRemote(b) || (Math.abs(excess) > SAME ? excess : 0);
  };
  return subsets.toSorted(compare).filter((subset, k, all) => k === 0 || compare(all[k - 1], subset) !== 0);
}

/** A few steps from each start: two that outliers hardly affect, and `count` of d + 1 random rows. */
function trials(cloud: Cloud, h: number, count: number, random: Random): Subset[] {
  const { d, weights } = cloud;
  const norms = squaredNorms(cloud);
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
