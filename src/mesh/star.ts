import type { Halfspace } from "../core/check.js";
import { addScaled, dot, maxNorm, normalize, scale, type Vector } from "../core/numeric/linear-algebra.js";
import { contentSlope, type Field } from "./fields.js";
import { cornerBases, type Rest } from "./measures.js";

/** The elements around one free vertex, in coordinates that are centred on `origin` and of about unit size. */
export class LocalStar {
  readonly elements: Rest[];
  /** The bases of the simplices that must keep their orientation. */
  readonly bases: Rest[] = [];
  /** A power of two, so that the change of units is exact. */
  readonly unit: number;

  constructor(
    elements: readonly Rest[],
    private readonly origin: Vector,
  ) {
    let reach = 0;
    for (const rest of elements) {
      for (const point of rest) {
        for (let i = 0; i < point.length; i++) reach = Math.max(reach, Math.abs(point[i] - origin[i]));
      }
    }
    this.unit = 2 ** Math.round(Math.log2(reach || maxNorm(origin) || 1));
    this.elements = elements.map((rest) => rest.map((point) => this.toLocal(point)));
    for (const rest of this.elements) this.bases.push(...cornerBases(rest));
  }

  toLocal(point: Vector): number[] {
    const local = new Array<number>(point.length);
    for (let i = 0; i < point.length; i++) local[i] = (point[i] - this.origin[i]) / this.unit;
    return local;
  }

  toGlobal(x: Vector): number[] {
    return addScaled(this.origin, this.unit, x);
  }

  /** The kernel, where the vertex inverts nothing, as halfspaces with unit normals. */
  kernel(): Halfspace[] {
    return this.bases.map((base) => {
      const a = normalize(scale(contentSlope(base), -1));
      return { a, b: dot(a, base[0]) };
    });
  }
}

/** The largest of `fields` at x. */
export function largestAt(fields: readonly Field[], x: Vector): number {
  let largest = -Infinity;
  for (const field of fields) largest = Math.max(largest, field.value(x));
  return largest;
}
