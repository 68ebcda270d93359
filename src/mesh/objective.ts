import { checkObject, checkPositive, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { scale, type Vector } from "../core/numeric/linear-algebra.js";
import type { Field } from "./fields.js";
import { measuresIn, type Definition, type Measure, type Rest } from "./measures.js";

/**
 * A measure, or a mix. A mix rates each measure against a goal, and takes the worst rating: 1 or more meets
 * every goal. Where no goal is given, it is the measure of a regular element with sides of the mean length.
 */
export type MeasureChoice = Measure | readonly Measure[] | { readonly [name in Measure]?: number | null };

/** The elements that a mix takes as its ideal. */
export interface Regular {
  dimension: number;
  corners: number;
  side: number;
}

/** What to maximise: the least of some measures' scores, each divided by the score of its goal. */
export class Objective {
  /** Whether a flat simplex scores zero. */
  readonly punishesFlatness: boolean;
  /** Whether every measure depends on shape alone. */
  readonly ignoresSize: boolean;
  private readonly parts: { definition: Definition; goal: number }[];
  private readonly mixed: boolean;

  constructor(choice: MeasureChoice | undefined, regular: Regular) {
    const table = measuresIn(regular.dimension);
    choice ??= Object.keys(table)[0] as Measure;
    this.mixed = typeof choice !== "string";
    this.parts = listGoals(choice).map(([name, goal]) => {
      const definition = lookUp(name, regular.dimension);
      if (goal == null) return { definition, goal: regularScore(definition, regular) };
      const value = checkPositive(goal, `The goal for ${name}`);
      return { definition, goal: definition.reciprocal ? 1 / value : value };
    });
    this.punishesFlatness = this.parts.some(({ definition }) => !definition.toleratesFlatness);
    this.ignoresSize = this.parts.every(({ definition }) => definition.degree === 0);
  }

  /** The functions whose maximum is minus the score of the elements, for coordinates in units of `unit`. */
  costs(star: readonly Rest[], unit: number): Field[] {
    const costs: Field[] = [];
    for (const { definition, goal } of this.parts) {
      // The solver works best with values near 1, and a lone measure may be scaled at will.
      const factor = this.mixed ? -(unit ** definition.degree) / goal : -1;
      for (const rest of star)
        for (const field of definition.fields(rest)) costs.push(new Scaled(factor, field));
    }
    return costs;
  }

  /** The score of one element, given as its points. Larger is better. */
  score(element: Rest): number {
    let least = Infinity;
    for (const { definition, goal } of this.parts) {
      least = Math.min(least, elementScore(definition, element) / (this.mixed ? goal : 1));
    }
    return least;
  }

  /** A score in the measure's own terms. */
  measureOf(score: number): number {
    return !this.mixed && this.parts[0].definition.reciprocal ? 1 / Math.max(0, score) : score;
  }
}

class Scaled implements Field {
  constructor(
    private readonly factor: number,
    private readonly field: Field,
  ) {}

  value(x: Vector): number {
    return this.factor * this.field.value(x);
  }

  gradient(x: Vector): number[] {
    const gradient = this.field.gradient(x);
    for (let i = 0; i < gradient.length; i++) gradient[i] *= this.factor;
    return gradient;
  }
}

function listGoals(choice: MeasureChoice): [unknown, unknown][] {
  if (typeof choice === "string") return [[choice, 1]];
  const goals: [unknown, unknown][] = Array.isArray(choice)
    ? choice.map((name) => [name, null])
    : Object.entries(checkObject(choice, "measure"));
  if (goals.length === 0) throw new InputError("unknown-measure", "A mix needs at least one measure.");
  return goals;
}

function lookUp(name: unknown, dimension: number): Definition {
  const table = measuresIn(dimension);
  if (typeof name === "string" && Object.hasOwn(table, name)) return table[name as Measure]!;
  const elements = dimension === 2 ? "triangles and quadrilaterals" : "tetrahedra";
  const choices = Object.keys(table).join(", ");
  const message = `There is no measure ${describeValue(name)} for ${elements}. Choose from: ${choices}.`;
  throw new InputError("unknown-measure", message, { value: name });
}

/** The fields of any one vertex cover a tetrahedron, but a polygon may need those of each. */
function elementScore(definition: Definition, points: Rest): number {
  if (definition.score) return definition.score(points);
  let least = Infinity;
  for (let k = 0; k < (points[0].length === 3 ? 1 : points.length); k++) {
    const rest = points.slice(k + 1).concat(points.slice(0, k));
    for (const field of definition.fields(rest)) least = Math.min(least, field.value(points[k]));
  }
  return least;
}

function regularScore(definition: Definition, { dimension, corners, side }: Regular): number {
  const height = Math.sqrt(3) / 2;
  // prettier-ignore
  const points =
    dimension === 3 ? [[0, 0, 0], [1, 0, 0], [0.5, height, 0], [0.5, height / 3, Math.sqrt(2 / 3)]]
    : corners === 3 ? [[0, 0], [1, 0], [0.5, height]]
    : [[0, 0], [1, 0], [1, 1], [0, 1]];
  return elementScore(
    definition,
    points.map((point) => scale(point, side)),
  );
}
