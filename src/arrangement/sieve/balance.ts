// A scale for each corner of a cell, under which the heights of the points that cross it are alike in size. The middle
// of an edge then parts those points about evenly, whatever the units of the table and the shape of the cell.
import { timesPowerOfTwo } from "../../core/exact/integers.js";
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import { spreadPlace } from "../arrangement.js";

/** The points whose heights set the scales. The mean of their logarithms is then good to about a quarter. */
const SAMPLED = 32;

/** A scale is `2 ** (-step / STEPS)`, nearly, for a whole step. So it has few bits, and the cell's parts have short coefficients. */
const STEPS = 8;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** The binary logarithm of a number's size, plus 1023, to within 0.09. */
function roughLog(value: number): number {
  double[0] = value;
  return (words[1] & 0x7fffffff) / 2 ** 20;
}

/** The height of point `i` over corner `j` is at `start + j * stride + i`. No scale exceeds 1; `unit` is the size of a typical scaled height. */
export function balance(
  heights: Float64Array,
  start: number,
  stride: number,
  count: number,
  corners: number,
): { scales: number[]; unit: number } {
  const sums = vectorOf(corners, () => 0);
  const counts = vectorOf(corners, () => 0);
  let total = 0;
  let sampled = 0;
  for (let k = 0; k < Math.min(count, SAMPLED); k++) {
    const at = start + spreadPlace(k, SAMPLED, count);
    let sum = 0;
    let negatives = 0;
    let positives = 0;
    for (let j = 0; j < corners; j++) {
      const height = heights[at + j * stride];
      sum += roughLog(height);
      negatives += +(height < 0);
      positives += +(height > 0);
    }
    if (negatives === 0 || positives === 0) continue;
    const mean = sum / (negatives + positives);
    for (let j = 0; j < corners; j++) {
      if (heights[at + j * stride] === 0) continue;
      sums[j] += roughLog(heights[at + j * stride]) - mean;
      counts[j]++;
    }
    total += mean;
    sampled++;
  }
  let least = Infinity;
  for (let j = 0; j < corners; j++) least = Math.min(least, (sums[j] /= counts[j] || 1));
  const scales = vectorOf(corners, (j) => {
    const step = Math.min(Math.round(STEPS * (sums[j] - least)), 1000 * STEPS);
    return timesPowerOfTwo(1 - (step % STEPS) / (2 * STEPS), -Math.floor(step / STEPS));
  });
  return { scales, unit: timesPowerOfTwo(1, Math.round(total / (sampled || 1) + least) - 1023) };
}
