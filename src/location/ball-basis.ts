// The smallest ball about balls as an LP-type problem. Welzl's recursion would be wrong for unequal radii.
import { addScaled, distance, dot, norm, subtract, type Vector } from "../core/numeric/linear-algebra.js";
import { solveLpType } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { solveQuadratic } from "../qcp/smooth/quadratic.js";
import { LocalCoordinates } from "./local-coordinates.js";

/** A ball to enclose, and its position in the caller's list. */
export interface Member {
  center: Vector;
  radius: number;
  row: number;
}

/** The smallest ball about some members, and those that fix it. */
export interface Enclosure {
  center: number[];
  radius: number;
  support: Member[];
}

/** An enclosure, and the members that later steps must go on holding. */
interface Basis extends Enclosure {
  kept: Member[];
}

/** The smallest ball about one or more members. */
export function enclose(members: Member[]): Enclosure {
  // Taking the largest radius from all of them leaves a problem the size of the centres' spread.
  const largest = largestOf(members);
  const outer = members.filter(
    (member) =>
      member === largest || distance(member.center, largest.center) > largest.radius - member.radius,
  );
  const coordinates = new LocalCoordinates(outer.map((member) => member.center));
  const { center, radius, support } = encloseLocal(
    outer.map(({ center, radius }, row) => ({
      center: coordinates.toLocal(center),
      radius: (radius - largest.radius) / coordinates.unit,
      row,
    })),
  );
  return {
    center: coordinates.toGlobal(center),
    radius: largest.radius + radius * coordinates.unit,
    support: support.map(({ row }) => outer[row]),
  };
}

function largestOf(members: Member[]): Member {
  return members.reduce((best, member) => (member.radius > best.radius ? member : best));
}

/** The members are at distances near 1, and their radii may be negative. */
function encloseLocal(members: Member[]): Enclosure {
  const d = members[0].center.length;
  const rounding = 8 * Number.EPSILON * Math.sqrt(d);
  const sticksOut = (ball: Enclosure, member: Member): boolean =>
    extent(ball.center, member) > ball.radius + rounding;

  function improve(old: Basis, block: Member[]): Basis {
    const ball = basisStep([...old.kept, ...block]);
    if (ball.radius > old.radius + rounding) return { ...ball, kept: ball.support };
    // Members go only when the ball has clearly grown, so rounding cannot bring a basis back.
    const kept = [...old.kept, ...block.filter((member) => sticksOut(old, member))];
    return { ...ball, radius: Math.max(ball.radius, old.radius), kept };
  }

  // A basis step costs about as much as d^2 members do, so the constraints are blocks of that many and more.
  const size = 16 * d * d;
  const blocks = Array.from({ length: Math.ceil(members.length / size) }, (_, i) =>
    members.slice(i * size, (i + 1) * size),
  );
  const initial: Basis = { center: Array.from(members[0].center), radius: -Infinity, support: [], kept: [] };
  const violates = (ball: Basis, block: Member[]): boolean => block.some((member) => sticksOut(ball, member));
  return expectOptimal(solveLpType({ constraints: blocks, initial, violates, improve })).basis;
}

/** The radius that a ball about `center` needs to hold a member. */
export function extent(center: number[], member: Member): number {
  return distance(center, member.center) + member.radius;
}

/**
 * For a trial radius R, minimising the largest `|x - center|^2 - (R - radius)^2` is a quadratic program. Its
 * multipliers give a lower bound on the true radius that is above R unless R is right, and these bounds converge
 * quadratically. With equal radii the trial radius makes no difference, and one program is enough.
 */
function basisStep(members: Member[]): Enclosure {
  const largest = largestOf(members);
  const equal = members.every((member) => member.radius === largest.radius);
  const rows = members.map((member) => subtract(largest.center, member.center));
  const lengths = rows.map(norm);

  for (let trial = largest.radius; ;) {
    const offsets = members.map(
      ({ radius }, i) => ((lengths[i] - trial + radius) * (lengths[i] + trial - radius)) / 2,
    );
    const { z, support, weights } = solveQuadratic({ rows, offsets, objectives: rows.length })!;
    const center = addScaled(largest.center, 1, z);
    const pulls = support.map((i, j) => weights[j] * norm(addScaled(rows[i], 1, z)));
    const bound =
      dot(
        pulls,
        support.map((i) => extent(center, members[i])),
      ) / pulls.reduce((sum, pull) => sum + pull);
    if (equal || !(bound > trial)) {
      const radius = members.reduce((most, member) => Math.max(most, extent(center, member)), -Infinity);
      return { center, radius, support: support.map((i) => members[i]) };
    }
    trial = bound;
  }
}
