// The depth of one point among very many in the plane. Two quick passes stand in for the first dozen halvings:
// one counts the rows in narrow sectors round the point, and one keeps the rows near the directions that can
// still be the least. The others are merged into weights, which leaves that point's depth as it was.
import { picked, type Sample } from "../core/sample.js";
import { NEAR, RUN, SECTORS, sectorsAround } from "./sectors.js";

/** Sectors are merged in blocks of this many. */
const BLOCK = 16;

const MERGED = 0;
const KEPT = 1;
/** The first row of such a sector stands for its whole block. */
const STANDS_IN = 2;

/** A much smaller sample in which the point (x, y) has the same depth. */
export function condenseAround(sample: Sample, x: number, y: number): Sample {
  const found = sectorsAround(sample, x, y);
  if (!found) return sample;
  const { sectors, weights } = found;
  const n = sectors.length;
  const { fates, blockWeights } = chooseFates(weights);
  const rows: number[] = [];
  for (let from = 0; from < n; from += RUN) gather(sectors, fates, from, Math.min(n, from + RUN), rows);
  const merged = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const sector = sectors[rows[i]];
    merged[i] =
      fates[sector] === KEPT ? (sample.weights?.[rows[i]] ?? 1) : blockWeights[(sector / BLOCK) | 0];
  }
  const kept = new Int32Array(rows);
  return { columns: sample.columns.map((column) => picked(column, kept)), weights: merged };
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
