// The depth of one point among very many in the plane. Two quick passes stand in for the first dozen halvings:
// one counts the rows in narrow sectors round the point, and one keeps the rows near the directions that can
// still be the least. The others are merged into weights, which leaves that point's depth as it was.
import { EPSILON } from "../core/halfspace.js";
import { seededRandom } from "../core/random.js";
import { picked, type Sample } from "../core/sample.js";
import { typicalSize, whitening } from "./whitening.js";

/** Sectors run from 0 to SECTORS - 1, in blocks. A row's own is at most one off. */
const SECTORS = 1 << 15;
const BLOCK = 16;
/** The sector of the rows that are too near the point to have one. */
const NEAR = SECTORS;

const MERGED = 0;
const KEPT = 1;
/** The first row of such a sector stands for its whole block. */
const STANDS_IN = 2;

/** Rows are taken this many at a time, so that the loops are compiled as whole functions. */
const RUN = 2048;

/** A much smaller sample in which the point (x, y) has the same depth. */
export function condenseAround(sample: Sample, x: number, y: number): Sample {
  const view = viewFrom(sample, x, y);
  if (!view) return sample;
  const n = sample.columns[0].length;
  const sectors = new Uint16Array(n);
  const weights = new Float64Array(SECTORS + 1);
  for (let from = 0; from < n; from += RUN)
    findSectors(sample, view, from, Math.min(n, from + RUN), sectors, weights);

  const { fates, blockWeights } = chooseFates(weights);
  const rows: number[] = [];
  for (let from = 0; from < n; from += RUN) gather(sectors, fates, from, Math.min(n, from + RUN), rows);
  const kept = Int32Array.from(rows);
  const weightOf = (row: number): number =>
    fates[sectors[row]] === KEPT
      ? (sample.weights?.[row] ?? 1)
      : blockWeights[Math.floor(sectors[row] / BLOCK)];
  return {
    columns: sample.columns.map((column) => picked(column, kept)),
    weights: new Float64Array(rows.map(weightOf)),
  };
}

/** The point, a matrix that makes the rows look round from it, and the distance within which a row's direction is unsure. */
function viewFrom({ columns }: Sample, x: number, y: number): Float64Array | undefined {
  const n = columns[0].length;
  const spokes = Array.from({ length: 64 }, (_, i) => Math.floor((i * n) / 64)).map((row) => [
    columns[0][row] - x,
    columns[1][row] - y,
  ]);
  const spreads = [0, 1].map((c) => typicalSize(spokes.map((spoke) => Math.abs(spoke[c]))));
  if (!spreads.every((spread) => spread > 1e-40 && spread < 1e40)) return undefined;
  const rounding = whitening(
    spokes.map(([dx, dy]) => [dx / spreads[0], dy / spreads[1]]),
    seededRandom(1),
  );
  if (!rounding.flat().every((entry) => Math.abs(entry) < 1e5)) return undefined;
  const [[a, b], [c, d]] = rounding;
  if (!((Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d)) ** 2 < 1e7 * Math.abs(a * d - b * c)))
    return undefined;
  const matrix = rounding.flatMap((row) => row.map((entry, column) => entry / spreads[column]));
  const error =
    EPSILON * matrix.reduce((sum, entry, i) => sum + Math.abs(entry * (i % 2 === 0 ? x : y)), 1e-100);
  return Float64Array.of(x, y, ...matrix, 8 * SECTORS * error);
}

function findSectors(
  sample: Sample,
  view: Float64Array,
  from: number,
  to: number,
  sectors: Uint16Array,
  weights: Float64Array,
): void {
  const xs = sample.columns[0];
  const ys = sample.columns[1];
  const given = sample.weights;
  const [x, y, a, b, c, d, near] = [view[0], view[1], view[2], view[3], view[4], view[5], view[6]];
  for (let i = from; i < to; i++) {
    const dx = xs[i] - x;
    const dy = ys[i] - y;
    const across = a * dx + b * dy;
    const up = c * dx + d * dy;
    const distance = Math.abs(across) + Math.abs(up);
    // The way round a diamond stands in for the angle: opposite directions are half the sectors apart.
    const rightward = (SECTORS / 4 + ((SECTORS / 4) * up) / distance) | 0;
    const sector =
      distance > near && distance < Infinity ? (rightward ^ -Number(across < 0)) & (SECTORS - 1) : NEAR;
    sectors[i] = sector;
    weights[sector] += given === null ? 1 : given[i];
  }
}

/**
 * A block is live if a halfplane whose edge lies in it may weigh less than the least found. Merging the
 * others changes no live halfplane's weight, and takes no other's below that least.
 */
function chooseFates(weights: Float64Array): { fates: Uint8Array; blockWeights: Float64Array } {
  const before = new Float64Array(SECTORS + 1);
  for (let s = 0; s < SECTORS; s++) before[s + 1] = before[s] + weights[s];
  /** The weight of `count` sectors from `first` on, round the circle. */
  const arc = (first: number, count: number): number => {
    const start = first & (SECTORS - 1);
    const end = start + count;
    return end <= SECTORS
      ? before[end] - before[start]
      : before[SECTORS] - before[start] + before[end - SECTORS];
  };
  let least = Infinity;
  for (let s = 0; s < SECTORS; s += BLOCK) least = Math.min(least, arc(s - 2, SECTORS / 2 + 4));

  const fates = new Uint8Array(SECTORS + 1);
  fates[NEAR] = KEPT;
  for (let s = 0; s < SECTORS; s += BLOCK) {
    if (arc(s + BLOCK + 1, SECTORS / 2 - BLOCK - 2) >= least + weights[NEAR]) continue;
    for (let i = s - BLOCK; i < s + 2 * BLOCK; i++)
      fates[i & (SECTORS - 1)] = fates[(i + SECTORS / 2) & (SECTORS - 1)] = KEPT;
  }
  const blockWeights = new Float64Array(SECTORS / BLOCK);
  for (let s = 0; s < SECTORS; s += BLOCK) {
    if (fates[s] === KEPT) continue;
    blockWeights[s / BLOCK] = arc(s, BLOCK);
    // The stand-in must truly lie in the block, so it comes from an inner sector.
    let inner = s + 1;
    while (inner < s + BLOCK - 1 && weights[inner] === 0) inner++;
    if (inner < s + BLOCK - 1) fates[inner] = STANDS_IN;
    else fates.fill(KEPT, s, s + BLOCK);
  }
  return { fates, blockWeights };
}

function gather(sectors: Uint16Array, fates: Uint8Array, from: number, to: number, rows: number[]): void {
  for (let i = from; i < to; i++) {
    const fate = fates[sectors[i]];
    if (fate === MERGED) continue;
    rows.push(i);
    if (fate === STANDS_IN) fates[sectors[i]] = MERGED;
  }
}
