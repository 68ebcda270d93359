// The exact depth of one point, by projecting along each row in turn until a sweep round the plane is left
// (Dyckerhoff and Mozharovskyi's reduction). It takes time n^(d-1) log n, where the oracle takes n^d.
import { axes, isZero } from "../oracle.js";

/** A slope is a quotient of two rounded integers, good to a few parts in 2^53. Nearer slopes are compared exactly. */
const SURE_GAP = 1e-12;

/** Integers too long for doubles both lose their last bits. The slope is NaN if that leaves either too few. */
function slopeOf(x, y, least = 0) {
  const [run, rise] = [Number(x), Number(y)];
  if (!Number.isFinite(run + rise)) return slopeOf(x >> 512n, y >> 512n, 2 ** 64);
  return Math.min(Math.abs(run), Math.abs(rise)) >= least ? rise / run : NaN;
}

function lineOf({ vector: [x, y], weight, source }) {
  const isBack = x < 0n || (x === 0n && y < 0n);
  const slope = slopeOf(x, y);
  return isBack
    ? { x: -x, y: -y, slope, ahead: 0, back: weight, source }
    : { x, y, slope, ahead: weight, back: 0, source };
}

function bySlope(a, b) {
  // This is false for slopes that are infinite or unknown.
  if (Math.abs(a.slope - b.slope) > SURE_GAP * (Math.abs(a.slope) + Math.abs(b.slope)))
    return a.slope - b.slope;
  const turn = a.y * b.x - b.y * a.x;
  return turn < 0n ? -1 : turn > 0n ? 1 : 0;
}

function sweep(rays, pivots, visit) {
  const lines = [];
  let [left, right] = [0, 0];
  for (const line of rays.map(lineOf).sort(bySlope)) {
    left += line.ahead;
    right += line.back;
    const last = lines.at(-1);
    if (last && bySlope(last, line) === 0) {
      last.ahead += line.ahead;
      last.back += line.back;
    } else lines.push(line);
  }
  let least = Infinity;
  for (const { ahead, back, source } of lines) {
    // With this line's own weight taken off, `left` and `right` are the weights strictly on its two sides.
    left -= ahead;
    right -= back;
    visit(Math.min(left, right), pivots, source);
    least = Math.min(least, Math.min(left, right) + Math.min(ahead, back));
    left += back;
    right += ahead;
  }
  return least;
}

/**
 * The least weight of some rays on one side of a hyperplane that holds none of them. The best hyperplane can be turned
 * until it holds a pivot; rays along the pivot then fall as we choose, and the rest as their projections do.
 * Pivots need only be tried in rising order, which `from` keeps.
 */
function fewest(rays, from, pivots, visit) {
  if (rays[0].vector.length === 2) return sweep(rays, pivots, visit);
  let least = Infinity;
  const tried = new Set();
  for (const pivot of rays.slice(from)) {
    if (tried.has(pivot)) continue;
    const along = pivot.vector;
    const c = along.findIndex((x) => x !== 0n);
    const others = [...along.keys()].filter((i) => i !== c);
    const projected = [];
    let [ahead, back, next] = [0, 0, 0];
    for (const ray of rays) {
      if (ray === pivot) next = projected.length;
      const { vector: own, weight, source } = ray;
      const vector = others.map((i) => own[i] * along[c] - along[i] * own[c]);
      if (!isZero(vector)) projected.push({ vector, weight, source });
      else {
        tried.add(ray);
        if (own[c] > 0n === along[c] > 0n) ahead += weight;
        else back += weight;
      }
    }
    least = Math.min(
      least,
      Math.min(ahead, back) + fewest(projected, next, [...pivots, pivot.source], visit),
    );
  }
  return least;
}

/**
 * The depth of a homogeneous point among weighted sites, in two or more dimensions. On the way, `visit` sees each
 * hyperplane through the point that sites and axes span: the weight strictly on its lighter side, all but one of the
 * vectors that span it, and the last.
 */
export function depthOf(sites, point, visit = () => {}) {
  const d = point.length - 1;
  // The axes weigh nothing. They make the rays span the space, even if the sites are flat.
  const rays = axes(d).map((vector) => ({ vector, weight: 0, source: vector }));
  let own = 0;
  for (const { place, weight } of sites) {
    const vector = place.map((x, c) => x * point[d] - point[c]);
    if (isZero(vector)) own += weight;
    else rays.push({ vector, weight, source: vector });
  }
  return own + fewest(rays, 0, [], visit);
}
