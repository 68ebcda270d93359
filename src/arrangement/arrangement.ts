// A weighted sample as the exact engine sees it. In the dual, each of its points is a hyperplane, and these make the arrangement.
import { firstIntegers } from "../core/buffers.js";
import { type Integers, remainder } from "../core/exact/integers.js";

/** The largest rounded coordinate is about 2 to this power. That leaves the widest range for products with a plane's coefficients. */
export const COORDINATE_BITS = 500;

/** One coordinate of the points, which is a whole number. */
export interface Axis {
  /** No point's coordinate reaches 2 to this power. */
  readonly bits: number;
  /** A typical point's coordinate is about 2 to this power. */
  readonly typicalBits: number;
  /** Whether the rounded coordinates are exact. Otherwise each is off by up to 4 units in its last place, and by `error`. */
  readonly isExact: boolean;
  readonly error: number;
}

/** Points with whole coordinates that span their space: first the `size` of the sample, then any queries. */
export interface Sites {
  readonly axes: readonly Axis[];
  readonly size: number;
  /** The weight of each point of the sample, and their sum. */
  readonly weights: Float64Array;
  readonly total: number;
  /** Point after point, each coordinate times `2 ** (COORDINATE_BITS - bits)`; then `PADDING` zeros. */
  readonly rounded: Float64Array;
  /** The table's own values on each axis. Points with equal values have equal coordinates. */
  readonly columns: readonly Float64Array[];
  /** A point's coordinates, and a last one of 1. */
  exact(point: number): Integers;
}

/** Four numbers are read at each point, whatever the dimension. */
export const PADDING = 3;

/** An odd number of points, whose median stands for the sample's when only a rough scale is wanted. */
const PROBES = 15;

let count = 0;

export class Arrangement implements Sites {
  readonly id = ++count;
  readonly dimension: number;
  readonly axes: readonly Axis[];
  /** The most `bits` of any axis. */
  readonly mostBits: number;
  /** Whether all the axes are exact. */
  readonly isExact: boolean;
  readonly size: number;
  readonly weights: Float64Array;
  readonly total: number;
  readonly rounded: Float64Array;
  readonly columns: readonly Float64Array[];
  /** All the points of the sample, and a few that are spread through it. */
  readonly everyone: Int32Array;
  readonly probes: Int32Array;
  /** What each rounded coordinate lacks of its exact value; NaN until that is wanted. */
  private lows: Float64Array | undefined = undefined;
  private readonly known: (Integers | undefined)[];

  constructor(
    private readonly sites: Sites,
    /** Called about every millisecond of a search, so that a long job can report and be stopped. It may throw. */
    readonly pulse: () => void,
  ) {
    this.axes = sites.axes;
    this.dimension = sites.axes.length;
    this.mostBits = Math.max(...sites.axes.map(({ bits }) => bits));
    this.isExact = sites.axes.every(({ isExact }) => isExact);
    this.known = new Array<undefined>(Math.min(sites.rounded.length, 2 ** 16));
    this.size = sites.size;
    this.weights = sites.weights;
    this.total = sites.total;
    this.rounded = sites.rounded;
    this.columns = sites.columns;
    this.everyone = firstIntegers(sites.size);
    this.probes = firstIntegers(Math.min(PROBES, sites.size)).map((k) => spreadPlace(k, PROBES, sites.size));
  }

  exact(point: number): Integers {
    return (this.known[point] ??= this.sites.exact(point));
  }

  /** The second halves of a point's coordinates as pairs of doubles, at the same places as the first have in `rounded`. */
  lowsAt(point: number): Float64Array {
    const { axes, dimension: d, rounded } = this;
    const lows = (this.lows ??= new Float64Array(rounded.length).fill(NaN));
    if (Number.isNaN(lows[point * d]))
      axes.forEach(({ bits, isExact }, c) => {
        const exponent = COORDINATE_BITS - bits;
        lows[point * d + c] = isExact ? 0 : remainder(this.exact(point)[c], exponent, rounded[point * d + c]);
      });
    return lows;
  }
}

/** Its multiples fall evenly in an interval, and in step with no period of the rows. */
const GOLDEN_RATIO = (Math.sqrt(5) + 1) / 2;

/** Place number `k` of `wanted` that are spread through a list; or of all its places, if it is no longer than that. */
export function spreadPlace(k: number, wanted: number, length: number): number {
  const turns = k * GOLDEN_RATIO;
  return length <= wanted ? k : Math.floor((turns - Math.floor(turns)) * length);
}
