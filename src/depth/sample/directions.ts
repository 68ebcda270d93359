// Cells that cover all the planes through a point, and are about equally wide as the sample sees them.
import { type Arrangement, COORDINATE_BITS, spreadPlace } from "../../arrangement/arrangement.js";
import type { Cell } from "../../arrangement/cell.js";
import { measureHeights } from "../../arrangement/heights.js";
import { firstIntegers } from "../../core/buffers.js";
import { bisect } from "../../core/numeric/order-statistics.js";
import { passingThrough, planeOf, spannedBy } from "../../arrangement/plane.js";
import { unsignedDeterminant } from "../../core/exact/echelon.js";
import {
  approximateRatios,
  type Integers,
  largestMagnitude,
  negated,
  timesPowerOfTwo,
} from "../../core/exact/integers.js";
import { decompose, maxNorm, norm, normalize } from "../../core/numeric/linear-algebra.js";
import { randomIndex, seededRandom } from "../../core/random.js";
import { guidesFor, turnedWhitening } from "./whitening.js";

/** Points further out than this many typical sizes would overflow the whitening, and count for no more than nearer ones. */
const FARTHEST = 1e60;

/** The bits of a normal's largest term. They tell apart the directions round a sample that is 10^12 times as long as it is wide. */
const NORMAL_BITS = 44;

/** Independent normals, along which the sample is about uncorrelated and equally spread. They affect only speed. */
export function whitenedNormals(arrangement: Arrangement, seed: number): Integers[] {
  const { axes, dimension: d, size, rounded } = arrangement;
  const guides = Array.from({ length: Math.min(size, guidesFor(d)) }, (_, k) =>
    axes.map(({ bits, typicalBits }, c) => {
      const coordinate = rounded[spreadPlace(k, guidesFor(d), size) * d + c];
      return Math.max(
        -FARTHEST,
        Math.min(FARTHEST, timesPowerOfTwo(coordinate, bits - typicalBits - COORDINATE_BITS)),
      );
    }),
  );
  const most = Math.max(...axes.map(({ typicalBits }) => typicalBits));
  const inWholeNumbers = (matrix: number[][], scale: number): Integers[] =>
    matrix.map((row) =>
      row.map((entry, c) => BigInt(Math.round(entry * scale)) << BigInt(most - axes[c].typicalBits)),
    );
  const matrix = turnedWhitening(guides, seededRandom(seed));
  const largest = maxNorm(matrix.flat());
  const normals =
    matrix.flat().every(Number.isFinite) && largest > 0 && inWholeNumbers(matrix, 2 ** NORMAL_BITS / largest);
  return normals && unsignedDeterminant(normals) !== 0n ? normals : columnNormals(arrangement);
}

/** The normal along each axis. */
function columnNormals({ axes }: Arrangement): Integers[] {
  return axes.map((_, j) => axes.map((_, c) => BigInt(j === c)));
}

/** Hyperplanes through so many random choices of points are tried. One that holds a third of the rows in three dimensions is then rarely missed. */
const TRIED = 96;
/** One counts if this share of some points lie on it, or closer than this share of the distance of most. */
const TIED_SHARE = 1 / 6;
const TIED_HEIGHT = 2 ** -30;

export interface TiedNormals {
  readonly normals: Integers[];
  /** Whether any hyperplane holds much of the sample. */
  readonly areFound: boolean;
}

/**
 * Independent normals along which many points are tied, or nearly: those of the hyperplanes that hold much of the sample, and
 * then the columns'. With these as the corners of orthants, ties lie on the sides of cells, where they hold up no halving.
 */
export function tiedNormals(arrangement: Arrangement, seed: number): TiedNormals {
  const { dimension: d, size } = arrangement;
  const random = seededRandom(seed);
  const probes = firstIntegers(Math.min(size, guidesFor(d))).map((k) => spreadPlace(k, guidesFor(d), size));
  const heights = new Float64Array(probes.length);
  const tried = Array.from({ length: TRIED }, () => {
    const exact = spannedBy(
      arrangement,
      Array.from({ length: d }, () => randomIndex(random, size)),
    );
    measureHeights(arrangement, planeOf(arrangement, exact), probes, heights);
    const sizes = heights.map(Math.abs).sort();
    const tied = bisect(sizes, TIED_HEIGHT * sizes[Math.floor(0.9 * sizes.length)]);
    return { normal: exact.slice(0, d), tied };
  }).filter(({ tied }) => tied > d + TIED_SHARE * probes.length);
  tried.sort((a, b) => b.tied - a.tied);

  // Planes that are nearly tied are nearly parallel, and only one of those is taken.
  const taken: number[][] = [];
  const normals = [...tried.map(({ normal }) => normal), ...columnNormals(arrangement)].filter((normal) => {
    const scaled = normal.map((term, c) => term << BigInt(arrangement.axes[c].typicalBits));
    const largest = largestMagnitude(scaled);
    const rest = largest > 0n ? decompose(taken, approximateRatios(scaled, largest)).rest : [0];
    return norm(rest) > 0.5 / d && taken.push(normalize(rest)) > 0;
  });
  return { normals, areFound: tried.length > 0 };
}

/** The 2^d cells of the planes through `apex`, between those with the given normals and their opposites. */
export function* orthants(
  arrangement: Arrangement,
  normals: readonly Integers[],
  apex: Integers,
): Generator<Cell> {
  const sides = normals
    .map((normal) => passingThrough(normal, apex))
    .map((exact) => [planeOf(arrangement, exact), planeOf(arrangement, negated(exact))]);
  for (let signs = 0; signs < 2 ** sides.length; signs++)
    yield { corners: sides.map((both, j) => both[Math.floor(signs / 2 ** j) % 2]), conflicts: undefined };
}
