// Proves results rather than finding them again, so it can judge tables far too large for the oracle. It shares no
// code with the package. Each function takes a table, { rows, weights }, of two or more columns, and throws if the
// result is wrong.
import assert from "node:assert/strict";
import { abs, distinct, dot, normalTo, reduced, toIntegers, toNumber } from "../oracle.js";
import { depthOf } from "./depth.js";
import { measuresOf, verticesOf } from "./polytope.js";

/** Volumes and centroids are promised only to about the last bit. All else is compared exactly. */
const ROUNDING = 4 * Number.EPSILON;

/** The distinct rows and some queries as whole numbers, `scale` times too large. All rows lie within `reach`. */
function sampleOf({ rows, weights }, queries = []) {
  const { points, scale } = toIntegers([...rows, ...queries]);
  const sites = new Map();
  rows.forEach((row, i) => {
    const weight = (sites.get(String(row))?.weight ?? 0) + (weights?.[i] ?? 1);
    sites.set(String(row), { place: points[i], weight });
  });
  return {
    sites: [...sites.values()],
    queries: points.slice(rows.length).map((point) => [...point, 1n]),
    d: rows[0].length,
    reach: 1n + points.flat().reduce((most, x) => (abs(x) > most ? abs(x) : most), 0n),
    scale,
  };
}

function planeOf({ scale }, { exact }) {
  const terms = exact.map(BigInt);
  return terms.with(-1, -terms.at(-1) * scale);
}

function weightOutside({ sites, d }, plane) {
  return sites.reduce(
    (sum, { place, weight }) => (dot(place, plane) + plane[d] > 0n ? sum + weight : sum),
    0,
  );
}

const sorted = (points) => points.map(String).sort();

/** A vertex's depth; and the halfspaces bounded by a hyperplane through it that might leave out less than `level`. */
function surveyed(sample, vertex, level, isFlat) {
  const normals = [];
  const depth = depthOf(sample.sites, vertex, (lighter, pivots, last) => {
    if (isFlat && lighter < level) normals.push(reduced(normalTo([...pivots, last], sample.d)));
  });
  const planes = distinct(normals).map((u) =>
    reduced([...u.map((x) => x * vertex[sample.d]), -dot(u, vertex)]),
  );
  return { depth, planes: planes.flatMap((plane) => [plane, plane.map((x) => -x)]) };
}

/**
 * The points of depth k are a convex set. So they include the polytope if its vertices have depth k; and they lie within
 * it if it is cut out by halfspaces that each leave out less than k. A solid region's own halfspaces must do that.
 * A flat one's may be tilted at will, so the checker finds others through its vertices.
 */
function proveExtent(sample, vertices, planes, { depth: level, dimension }) {
  const isFlat = dimension < sample.d;
  const surveys = vertices.map((vertex) => surveyed(sample, vertex, level, isFlat));
  for (const { depth } of surveys) assert(depth >= level, `A vertex has depth ${depth}, not ${level}.`);

  const holdsAll = (plane) => weightOutside(sample, plane) < level;
  if (!isFlat) return assert(planes.every(holdsAll), "A facet cuts off points that are deep enough.");
  const walls = distinct(surveys.flatMap(({ planes }) => planes)).filter(holdsAll);
  const enclosed = verticesOf(walls, sample.reach, sample.d);
  assert.deepEqual(sorted(enclosed), sorted(vertices), "Points beyond the flat region are deep enough.");
}

function proveDescription({ scale, d }, vertices, planes, region) {
  const rounded = (vertex) => vertex.slice(0, d).map((x) => toNumber(x, vertex[d] * scale));
  const own = new Map(vertices.map((vertex) => [vertex, rounded(vertex)]));
  assert.deepEqual(
    sorted(region.vertices),
    sorted([...own.values()]),
    "The vertices are not the halfspaces'.",
  );

  const { dimension, volume, centroid } = measuresOf(vertices, planes);
  assert.equal(region.dimension, dimension, "The dimension is wrong.");
  assert.equal(
    region.facets.length,
    planes.length - 2 * (d - dimension),
    "The facets are not the halfspaces'.",
  );
  region.facets.forEach((facet, i) => {
    const touching = vertices
      .filter((vertex) => dot(planes[i], vertex) === 0n)
      .map((vertex) => own.get(vertex));
    assert.deepEqual(
      sorted(facet.map((v) => region.vertices[v])),
      sorted(touching),
      "A facet's vertices are wrong.",
    );
  });

  const isNear = (a, b, size) => a === b || Math.abs(a - b) <= ROUNDING * size;
  const expected = toNumber(volume[0], volume[1] * scale ** BigInt(d));
  assert(isNear(region.volume, expected, expected), `The volume is ${expected}, not ${region.volume}.`);
  centroid.forEach(([over, under], c) => {
    const size = Math.max(...region.vertices.map((vertex) => Math.abs(vertex[c])));
    assert(isNear(region.centroid[c], toNumber(over, under * scale), size), "The centroid is wrong.");
  });
}

function proveRegionOf(sample, region) {
  assert(region.dimension >= 0, "Only a median's certificate proves that a region is empty.");
  const planes = region.halfspaces.map((halfspace) => planeOf(sample, halfspace));
  const vertices = verticesOf(planes, sample.reach, sample.d);
  proveDescription(sample, vertices, planes, region);
  proveExtent(sample, vertices, planes, region);
}

/** Proves that a region holds just the points of its depth or more. */
export function proveRegion(table, region) {
  proveRegionOf(sampleOf(table), region);
}

/** Proves a median's region, and that no point is deeper: each lies outside a halfspace that leaves out no more. */
export function proveMedian(table, { point, depth, region, certificate, n }) {
  const sample = sampleOf(table);
  const total = sample.sites.reduce((sum, { weight }) => sum + weight, 0);
  assert.deepEqual([point, depth, n], [region.centroid, region.depth, total], "The summary is wrong.");
  proveRegionOf(sample, region);
  if (depth === total) return;
  const planes = certificate.map((halfspace) => planeOf(sample, halfspace));
  assert(
    planes.every((plane) => weightOutside(sample, plane) <= depth),
    "The certificate leaves out too much.",
  );
  assert(verticesOf(planes, sample.reach, sample.d).length === 0, "The certificate has a common point.");
}

/** Proves the depths of some points. */
export function proveDepths(table, points, depths) {
  const { sites, queries } = sampleOf(table, points);
  assert.deepEqual(
    [...depths],
    queries.map((query) => depthOf(sites, query)),
    "A depth is wrong.",
  );
}
