// Random programs whose least values are known by construction, and the changes of origin and units that keep them.
import { expect } from "chai";
import {
  addScaled,
  combine,
  decompose,
  distance,
  dot,
  multiply,
  norm,
  normalize,
  scale,
  subtract,
  zeros,
} from "../../src/core/numeric/linear-algebra.js";
import { randomIndex, randomNormal, seededRandom } from "../../src/core/random.js";
import { minimize } from "../../src/qcp/index.js";

const { abs, ceil, exp, floor, hypot, log, max, sign, sqrt } = Math;
export const list = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const normal = (random, d) => list(d, () => randomNormal(random));
const linear = (a, b) => ({ value: (x) => dot(a, x) + b, gradient: () => a });
const distanceFrom = (site) => ({
  value: (x) => distance(x, site),
  gradient: (x) => normalize(subtract(x, site)),
});

function rotation(random, d) {
  const axes = [];
  while (axes.length < d) axes.push(normalize(decompose(axes, normal(random, d)).rest));
  return axes;
}

/** `count` unit vectors that a positive combination cancels, so that no move goes against them all. */
function balanced(random, d, count) {
  const some = list(count - 1, () => normalize(normal(random, d)));
  return [
    ...some,
    normalize(
      combine(
        some,
        some.map(() => -0.5 - random()),
      ),
    ),
  ];
}

/** The error, in pixels, between where a camera sees a point and where it was `seen`. */
export function reprojection({ at, axes, seen }) {
  const view = (point) => {
    const [x, y, z] = multiply(axes, subtract(point, at));
    return { x, y, z, error: [(1000 * x) / z - seen[0], (1000 * y) / z - seen[1]] };
  };
  return {
    value: (point) => hypot(...view(point).error),
    gradient(point) {
      const { x, y, z, error } = view(point);
      const [u, v] = scale(normalize(error), 1000 / z);
      return combine(axes, [u, v, -(u * x + v * y) / z]);
    },
  };
}

export const inFront = ({ at, axes: [, , z] }) => ({ a: scale(z, -1), b: -dot(z, at) - 1e-3 });

/**
 * Each family makes a program in `d` variables with its optimum at `best`, and gives its least `value`. Lengths and
 * values are near 1, and no slope near the optimum is much above `slope`. A family that is infinite or
 * level far away gives a `start`, and one that `needsNormals` has steps.
 */
export const families = {
  distances(random, d, best) {
    const sites = balanced(random, d, 2 + randomIndex(random, d)).map((u) => addScaled(best, 2, u));
    return {
      objectives: [...sites, addScaled(best, 1, normalize(normal(random, d)))].map(distanceFrom),
      value: 2,
    };
  },

  // Two parallel cameras see any point at one height, so one of them errs by half the difference of what they saw.
  cameras(random, _, best) {
    const axes = rotation(random, 3);
    const target = [best[0], randomNormal(random), 4 + 8 * random()];
    const value = 0.2 + random();
    const cameras = [1, -1].map((side) => ({
      at: scale(axes[0], side / 2),
      axes,
      seen: [(1000 * (target[0] - side / 2)) / target[2], (1000 * target[1]) / target[2] + side * value],
    }));
    return {
      dimension: 3,
      objectives: cameras.map(reprojection),
      constraints: cameras.map(inFront),
      value,
      slope: 300,
    };
  },

  "linear programs"(random, d, best) {
    const [slope, ...normals] = balanced(random, d, d + 1);
    const constraints = normals.map((a) => ({ a, b: dot(a, best) }));
    return { objectives: [linear(slope, 1 - dot(slope, best))], constraints, value: 1, slope: 10 };
  },

  "ratios in a box"(random, d, best) {
    const objectives = balanced(random, d, d + 1).map((a) => {
      const c = scale(normalize(normal(random, d)), 0.2);
      const [top, bottom] = [(x) => dot(a, subtract(x, best)), (x) => 1 + dot(c, subtract(x, best))];
      return {
        value: (x) => 3 + top(x) / bottom(x),
        gradient: (x) => scale(addScaled(a, -top(x) / bottom(x), c), 1 / bottom(x)),
      };
    });
    return { objectives, bounds: best.map((x) => [x - 0.1 - random(), x + 0.1 + random()]), value: 3 };
  },

  bowls(random, d, best) {
    const rows = rotation(random, d).map((axis, k) => scale(axis, 3 ** -k));
    const image = (x) => multiply(rows, subtract(x, best));
    const bowl = {
      value: (x) => 1 + norm(image(x)) ** 2,
      gradient: (x) => scale(combine(rows, image(x)), 2),
    };
    return { objectives: [bowl], value: 1 };
  },

  kinks(random, d, best) {
    const rows = rotation(random, d).map((axis, k) => scale(axis, 5 ** -k));
    const image = (x) => multiply(rows, subtract(x, best));
    const value = randomIndex(random, 2);
    const sum = {
      value: (x) => image(x).reduce((total, y) => total + abs(y), value),
      gradient: (x) => combine(rows, image(x).map(sign)),
    };
    return { objectives: [sum], value };
  },

  "logarithms of distances"(random, d, best) {
    const objectives = balanced(random, d, d + 1).map((u) => {
      const site = addScaled(best, exp(1), u);
      return {
        value: (x) => log(distance(x, site)),
        gradient: (x) => scale(subtract(x, site), distance(x, site) ** -2),
      };
    });
    return { objectives, value: 1 };
  },

  "a slope in a ball"(random, d, best) {
    const u = normalize(normal(random, d));
    const { value, gradient } = distanceFrom(addScaled(best, 1, u));
    return {
      objectives: [linear(u, 2 - dot(u, best))],
      constraints: [{ value: (x) => value(x) - 1, gradient }],
      value: 2,
    };
  },

  "a distance on a plane"(random, d, best) {
    const a = normalize(normal(random, d));
    const constraints = [1, -1].map((side) => ({ a: scale(a, side), b: side * dot(a, best) }));
    return { objectives: [distanceFrom(addScaled(best, 1, a))], constraints, value: 1, slope: 10 };
  },

  steps(random, d, best) {
    const objectives = balanced(random, d, d + 1).map((u) => {
      const { value, gradient } = distanceFrom(addScaled(best, 3.9, u));
      return { value: (x) => floor(value(x)), gradient };
    });
    return { objectives, value: 3, needsNormals: true };
  },

  "a step as the constraint"(random, d, best) {
    const u = normalize(normal(random, d));
    const center = addScaled(best, 2, u);
    const constraints = [(x) => ceil(distance(x, center)) - 2];
    return {
      objectives: [linear(u, 1 - dot(u, best))],
      constraints,
      value: 1,
      start: addScaled(center, 0.5, normalize(normal(random, d))),
    };
  },

  "infinity outside a domain"(random, d, best) {
    const normals = rotation(random, d).slice(randomIndex(random, d));
    const outward = combine(
      normals,
      normals.map(() => 1),
    );
    const site = addScaled(best, 1, outward);
    const inside = (x) => normals.every((a) => dot(a, subtract(x, best)) <= 0);
    return {
      objectives: [(x) => (inside(x) ? distance(x, site) : Infinity)],
      value: sqrt(normals.length),
      start: addScaled(best, -1 - random(), outward),
    };
  },
};

const power = (random, least, most) => 10 ** (least + (most - least) * random());

/** Each change gives the new coordinates, `shift + units * x`, and the factor on every function. */
export const changes = {
  "as it is": () => ({}),
  moved: (random, d) => ({ shift: list(d, () => randomNormal(random) * power(random, 2, 7)) }),
  "in small units": (random, d) => ({ units: new Array(d).fill(power(random, -12, -3)) }),
  "in one small unit for lengths and values"(random, d) {
    const factor = power(random, -15, -3);
    return { units: new Array(d).fill(factor), factor };
  },
  "in large units": (random, d) => ({ units: new Array(d).fill(power(random, 3, 12)) }),
  "in mixed units": (random, d) => ({ units: list(d, () => power(random, -6, 6)) }),
  "with other values": (random) => ({ factor: power(random, -15, 15) }),
  "changed in every way"(random, d) {
    const unit = power(random, -6, 6);
    const units = list(d, () => unit * power(random, -2, 2));
    return {
      units,
      shift: units.map((own) => own * randomNormal(random) * power(random, 0, 6)),
      factor: power(random, -9, 9),
    };
  },
};

/** A program of a family after a change, with its least value, and the error that rounding its coordinates allows. */
export function draw(random, family, change, { dimension = 1 + randomIndex(random, 4), gradients }) {
  const made = families[family](random, dimension, normal(random, dimension));
  const d = made.dimension ?? dimension;
  const { shift = zeros(d), units = list(d, () => 1), factor = 1 } = changes[change](random, d);
  const toOld = (x) => x.map((xk, k) => (xk - shift[k]) / units[k]);
  const perUnit = (g) => g.map((gk, k) => (factor * gk) / units[k]);
  const convert = (f) => {
    if (f.a) return { a: perUnit(f.a), b: factor * f.b + dot(perUnit(f.a), shift) };
    const value = (x) => factor * (f.value ?? f)(toOld(x));
    return f.gradient && (gradients || made.needsNormals)
      ? { value, gradient: (x) => perUnit(f.gradient(toOld(x))) }
      : value;
  };
  const rounding = Number.EPSILON * max(...shift.map((s, k) => abs(s) / units[k]));
  return {
    program: {
      dimension: d,
      objectives: made.objectives.map(convert),
      constraints: made.constraints?.map(convert),
      bounds: made.bounds?.map((pair, k) => pair.map((x) => shift[k] + units[k] * x)),
    },
    options: { start: made.start?.map((x, k) => shift[k] + units[k] * x) },
    value: factor * made.value,
    error: factor * (1e-7 + 100 * (made.slope ?? 1) * rounding),
  };
}

/** Solves the program that a seed draws. */
export function expectLeastValue(family, change, seed, settings) {
  const { program, options, value, error } = draw(seededRandom(seed), family, change, settings);
  const found = minimize(program, options);
  expect(found.status, `${change}, seed ${seed}`).to.equal("optimal");
  expect(found.value, `${change}, seed ${seed}`).to.be.closeTo(value, error);
}

/** Solves `count` programs of a family after a change, with gradients and without in turn. */
export function expectLeastValues(family, change, { count, dimension = undefined }) {
  for (let trial = 0; trial < count; trial++) {
    const seed =
      1000 * trial + 10 * Object.keys(families).indexOf(family) + Object.keys(changes).indexOf(change);
    expectLeastValue(family, change, seed, { dimension, gradients: (seed + trial) % 2 === 0 });
  }
}
