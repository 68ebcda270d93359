// In four or more dimensions a region has far more facets than the table has rows. Distances need only those
// through which the rays from the median to the rows leave it, and a search at the end of each ray finds them.
import { rotateToVertex } from "../../arrangement/rotation.js";
import { type Aim, Search } from "../../arrangement/search.js";
import { unsignedDeterminant } from "../../core/exact/echelon.js";
import { exactCombination, exactDot, type Integers, nearestNumber } from "../../core/exact/integers.js";
import type { Job } from "../job.js";
import { axisConstraints, Bound, boundsAt } from "../program/constraint.js";
import { orthants } from "../sample/directions.js";
import { shearedPoint } from "../sample/shear.js";
import { pullBack } from "./region.js";

/** A quick look comes first: a proof is slow while the end is far outside. */
const AIMS: readonly Aim[] = [
  { kind: "scout", noise: 0.4 },
  { kind: "prove", noise: 0.4, deepens: false },
];

/** Planes of the lattice that hold a level's region, among them the one that each ray from `centre` to a point leaves it by. */
export function exitPlanes(job: Job, level: number, centre: Integers): Integers[] {
  const { arrangement, frame } = job;
  const denominator = centre[centre.length - 1];
  const start = shearedPoint(frame.shear, [
    ...frame.axes.map((c, j) => centre[c] - frame.origin[j] * denominator),
    denominator,
  ]);
  const sideOf = (bound: Bound): Side => ({ bound, room: -exactDot(bound.plane.exact, start) });
  const sides = boundsAt(axisConstraints(arrangement, level, level), level).map(sideOf);
  const count = frame.columns[0].length;
  for (let point = 0; point < count; point++) {
    job.controls.meter.reach(point / count);
    const target = arrangement.exact(point);
    // Invariant: the ray leaves the region no later than it crosses `exit`. Each new side is crossed sooner.
    // The loop ends at a point that is proved to be in the region, so it does not matter which side it starts from.
    let exit = firstCrossed(sides, start, target);
    while (exit && exit.room > 0n) {
      const { exact } = exit.bound.plane;
      const end = exactCombination([start, target], [exactDot(exact, target), exit.room]);
      const bound = violatedAt(job, end, exact, level);
      exit = bound && sideOf(bound);
      if (exit) sides.push(exit);
    }
  }
  return sides.map(({ bound }) => pullBack(frame, bound));
}

interface Side {
  readonly bound: Bound;
  /** How far the centre is inside it, in the units of its exact coefficients. */
  readonly room: bigint;
}

/** Of the sides that the ray from `start` through `target` crosses, about the first. */
function firstCrossed(sides: readonly Side[], start: Integers, target: Integers): Side | undefined {
  let first: Side | undefined;
  let most = 0;
  for (const side of sides) {
    const rise = exactDot(side.bound.plane.exact, target) * start[start.length - 1] + side.room;
    const distance = rise <= 0n ? 0 : side.room <= 0n ? Infinity : nearestNumber(rise, side.room);
    if (distance > most) [first, most] = [side, distance];
  }
  return first;
}

/** A constraint that a point on a side violates, if any does. The side is made a corner of the orthants, since it is just heavy enough. */
function violatedAt(job: Job, point: Integers, side: Integers, level: number): Bound | undefined {
  const { arrangement, normals } = job;
  const volumes = normals.map((_, j) => unsignedDeterminant(normals.with(j, side.slice(0, -1))));
  const replaced = volumes.reduce((best, volume, j) => (volume > volumes[best] ? j : best), 0);
  const cells = [...orthants(arrangement, normals.with(replaced, side), point)];
  for (const aim of AIMS) {
    const search = new Search(arrangement, level, aim);
    for (const cell of cells) search.search(cell);
    if (search.witness)
      return new Bound(
        arrangement,
        rotateToVertex(arrangement, search.witness(), search.limit, level, point),
      );
  }
  return undefined;
}
