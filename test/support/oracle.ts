// Tukey depth by brute force in BigInt. It shares no code with the package.

export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0n);
export const minus = (a, b) => a.map((x, i) => x - b[i]);
export const abs = (x) => (x < 0n ? -x : x);
export const isZero = (v) => v.every((x) => x === 0n);

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function reduced(v) {
  const divisor = v.reduce(gcd, 0n);
  return divisor === 0n ? v : v.map((x) => x / divisor);
}

export const distinct = (vectors) => [...new Map(vectors.map((v) => [String(v), v])).values()];

export function determinant(rows) {
  return rows.length === 0 ? 1n : dot(rows[0], normalTo(rows.slice(1), rows.length));
}

export function normalTo(rows, d) {
  return Array.from(
    { length: d },
    (_, c) => (c % 2 ? -1n : 1n) * determinant(rows.map((row) => row.toSpliced(c, 1))),
  );
}

function* subsets(items, size, from = 0) {
  if (size === 0) yield [];
  else
    for (let i = from; i < items.length; i++)
      for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
}

export function rank(vectors) {
  const [first, ...rest] = vectors.filter((v) => !isZero(v));
  if (!first) return 0;
  const c = first.findIndex((x) => x !== 0n);
  return 1 + rank(rest.map((v) => reduced(v.map((x, i) => x * first[c] - first[i] * v[c]))));
}

export const axes = (d) =>
  Array.from({ length: d }, (_, j) => Array.from({ length: d }, (_, i) => BigInt(i === j)));

/** Both normals of every hyperplane spanned by some of the vectors; the axes help out if those are flat. */
function normalsOf(vectorSets, isFlat, d) {
  const found = [];
  for (const vectors of vectorSets) {
    for (const rows of subsets(isFlat ? [...vectors, ...axes(d)] : vectors, d - 1))
      found.push(reduced(normalTo(rows, d)));
  }
  return distinct(found.filter((u) => !isZero(u)).flatMap((u) => [u, u.map((x) => -x)]));
}

/** The fewest of the vectors in a closed halfspace at the origin. */
function fewest(vectors, d) {
  const others = vectors.filter((v) => !isZero(v));
  let least = others.length;
  if (least > 0) {
    for (const u of normalsOf([distinct(others.map(reduced))], rank(others) < d, d)) {
      const outside = others.filter((v) => dot(u, v) > 0n).length;
      if (outside >= least) continue;
      const dropped = u.findIndex((x) => x !== 0n);
      const level = others.filter((v) => dot(u, v) === 0n).map((v) => v.toSpliced(dropped, 1));
      least = Math.min(least, outside + fewest(level, d - 1));
    }
  }
  return vectors.length - others.length + least;
}

/** Reads rows of numbers as the decimals that they print as, with one scale for all. */
export function toIntegers(rows) {
  const split = (x) => {
    const [mantissa, power] = x.toExponential().split("e");
    return [BigInt(mantissa.replace(".", "")), Number(power) - (mantissa.split(".")[1]?.length ?? 0)];
  };
  const parts = rows.map((row) => row.map(split));
  const least = parts.flat().reduce((lowest, [, power]) => Math.min(lowest, power), 0);
  return {
    points: parts.map((row) => row.map(([digits, power]) => digits * 10n ** BigInt(power - least))),
    scale: 10n ** BigInt(-least),
  };
}

export function oracleDepths(rows, queries = rows) {
  const { points } = toIntegers([...rows, ...queries]);
  const sample = points.slice(0, rows.length);
  return points.slice(rows.length).map((q) =>
    fewest(
      sample.map((p) => minus(p, q)),
      q.length,
    ),
  );
}

/** Cuts a polytope, given by its homogeneous vertices and the planes so far, by `plane . x <= 0`. */
function cut({ vertices, planes }, plane, d) {
  const sides = vertices.map((v) => dot(plane, v));
  if (sides.every((side) => side <= 0n)) return { vertices, planes };
  const tight = vertices.map((v) => planes.filter((p) => dot(p, v) === 0n));
  const kept = vertices.filter((_, i) => sides[i] <= 0n);
  vertices.forEach((a, i) => {
    vertices.forEach((b, j) => {
      if (!(sides[i] < 0n && sides[j] > 0n)) return;
      const shared = tight[i].filter((p) => tight[j].includes(p));
      if (shared.length >= d - 1 && rank(shared) === d - 1)
        kept.push(reduced(a.map((x, c) => x * sides[j] - b[c] * sides[i])));
    });
  });
  return { vertices: distinct(kept), planes: [...planes, plane] };
}

export const toNumber = (over, under) => Number(`${(over * 10n ** 700n) / under}e-700`);

/** The vertices of every region that is not empty, from level 1 up, each with its dimension. */
export function oracleRegions(rows) {
  const { points, scale } = toIntegers(rows);
  const d = points[0].length;
  const sites = distinct(points);
  const isFlat = rank(sites.map((p) => minus(p, sites[0]))) < d;
  const normals = normalsOf(
    sites.map((p, i) => sites.slice(i + 1).map((q) => minus(q, p))),
    isFlat,
    d,
  );
  const heights = normals.map((u) =>
    points.map((p) => dot(u, p)).sort((a, b) => (a < b ? 1 : a > b ? -1 : 0)),
  );

  const reach = points.flat().reduce((most, x) => (abs(x) > most ? abs(x) : most), 0n) + 1n;
  let box = [[]];
  for (let c = 0; c < d; c++)
    box = box.flatMap((corner) => [
      [...corner, reach],
      [...corner, -reach],
    ]);
  let polytope = {
    vertices: box.map((corner) => [...corner, 1n]),
    planes: axes(d).flatMap((axis) => [
      [...axis, -reach],
      [...axis.map((x) => -x), -reach],
    ]),
  };
  const regions = [];
  for (let k = 0; k < points.length; k++) {
    normals.forEach((u, i) => (polytope = cut(polytope, [...u, -heights[i][k]], d)));
    const { vertices, planes } = polytope;
    if (vertices.length === 0) break;
    polytope = { vertices, planes: planes.filter((p) => vertices.some((v) => dot(p, v) === 0n)) };
    regions.push({
      dimension: rank(vertices) - 1,
      vertices: vertices.map((v) => v.slice(0, d).map((x) => toNumber(x, v[d] * scale))),
    });
  }
  return regions;
}
