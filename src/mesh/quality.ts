import { checkObject } from "../core/check.js";
import { Domain } from "./domain.js";
import type { Mesh } from "./mesh.js";
import { Objective, type MeasureChoice } from "./objective.js";

/** How good the elements of a mesh are, by one measure or mix. Angles are in radians. */
export interface Quality {
  worst: number;
  mean: number;
  worstElement: number;
  /** The measure of each element. */
  values: number[];
  /** The elements that are flat, or turned the other way from most of their region. */
  inverted: number[];
}

/** Measures every element. The default is the smallest angle, or for tetrahedra the smallest solid angle. */
export function meshQuality(mesh: Mesh, options: { measure?: MeasureChoice } = {}): Quality {
  checkObject(options, "options");
  const domain = new Domain(mesh);
  return measureDomain(domain, new Objective(options.measure, domain.regular()));
}

/** The quality of a domain with its nodes where they are now. */
export function measureDomain(domain: Domain, objective: Objective): Quality {
  const scores = domain.elements.map((_, element) => objective.score(domain.pointsOf(element)));
  const worstElement = scores.reduce((worst, score, element) => (score < scores[worst] ? element : worst), 0);
  const values = scores.map((score) => objective.measureOf(score));
  return {
    worst: values[worstElement],
    mean: values.reduce((total, value) => total + value) / values.length,
    worstElement,
    values,
    inverted: domain.inverted(),
  };
}
