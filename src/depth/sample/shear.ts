// A column may all but follow from others, as the end of a short event does from its start, or a sum that was rounded from its terms. The sample is
// then so thin that doubles see little across it. Such an axis is replaced by what the others leave of it. This is exact, and affects only speed.
import { cofactors } from "../../core/exact/echelon.js";
import { bitLength, exactCombination, exactDot, type Integers } from "../../core/exact/integers.js";
import { dot } from "../../core/numeric/linear-algebra.js";
import { whiteningMatrix } from "../../core/numeric/whitening.js";

/** An axis is thin if the others leave less than this share of its spread. The screen then lets through a few in a hundred of the points. */
const THIN = 2 ** -16;
/** That must hold for this share of the probed points: a line of ties among scattered rows is best left as it is. */
const MOST = 0.95;
/** The bits to which an axis's shares of the others are taken. */
const SHARE_BITS = 56;

/** A lower triangular matrix of whole numbers, which takes a point's coordinates to the sheared ones. Plain data. */
export type Shear = readonly Integers[];

/** `probed` are some points as differences from the middle, in units of the `spreads`, which are in proportion to the lattice's units. */
export function shearOf(probed: readonly number[][], spreads: Integers): Shear | undefined {
  const d = spreads.length;
  const shear = spreads.map((_, j) => spreads.map((_, c) => BigInt(j === c)));
  let isThin = false;
  for (const form of whiteningMatrix(probed)) {
    const axis = form.findLastIndex((term) => term !== 0);
    const shares = form.map((term) => term / form[axis]);
    const rests = probed.map((point) => dot(shares, point)).sort((a, b) => a - b);
    const [low, high] = [(1 - MOST) / 2, (1 + MOST) / 2].map(
      (share) => rests[Math.round(share * (rests.length - 1))],
    );
    if (!(axis > 0 && high - low < THIN && shares.every((share) => Math.abs(share) < 1 / THIN))) continue;
    const extra = BigInt(
      Math.max(0, ...spreads.map((spread) => bitLength(spread) - bitLength(spreads[axis]))),
    );
    for (let c = 0; c < d; c++)
      shear[axis][c] =
        ((BigInt(Math.round(shares[c] * 2 ** SHARE_BITS)) * spreads[axis]) << extra) / spreads[c];
    isThin = true;
  }
  return isThin ? shear : undefined;
}

/** The sheared coordinates of a homogeneous point. */
export function shearedPoint(shear: Shear | undefined, point: Integers): Integers {
  return shear ? [...shear.map((row) => exactDot(row, point)), point[shear.length]] : point;
}

/** The normal in sheared coordinates, from one in the lattice's. */
export function shearedNormal(shear: Shear | undefined, normal: Integers): Integers {
  if (!shear) return normal;
  // By Cramer's rule. The determinant is positive, and a cofactor's sign alternates with its row.
  return shear.map(
    (_, j) => exactDot(cofactors(shear.toSpliced(j, 1)), normal) * ((shear.length - 1 - j) % 2 ? -1n : 1n),
  );
}

/** A plane's coefficients before the shear. */
export function unshearedPlane(shear: Shear | undefined, plane: Integers): Integers {
  return shear ? [...exactCombination(shear, plane), plane[shear.length]] : plane;
}

export function determinantOf(shear: Shear | undefined): bigint {
  return shear?.reduce((product, row, j) => product * row[j], 1n) ?? 1n;
}
