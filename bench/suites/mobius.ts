import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { coinGraph, conformalMap, conformalMesh, flatMap, optimalMobius, sphereMap } from "halfspace/mobius";
import { seededRandom } from "../../src/core/random.js";
import {
  area,
  bunnyPatches,
  gap,
  randomDirection,
  randomTriangles,
  transform,
  wholeBunny,
} from "../../test/mobius/shapes.js";
import { diskToSquare, SQUARE } from "../../test/mobius/conformal/square.js";
import { time, type Row, type Suite } from "../harness.js";

const counted = (count: number): string => count.toLocaleString("en");

async function allPairs(count: number): Promise<Row> {
  const random = seededRandom(1);
  const spread = Array.from({ length: count }, () => randomDirection(random));
  const points = spread.map((point) => transform([0.6, -0.5, 0.4], point));
  const { seconds, result } = await time(() => optimalMobius({ kind: "sphere-pairs", points }));
  // The best value does not depend on the viewpoint that the points were given from.
  assert(Math.abs(result.value - optimalMobius({ kind: "sphere-pairs", points: spread }).value) < 1e-10);
  return {
    job: `all pairs of ${counted(count)} points on the sphere`,
    seconds,
    note: `closest ${result.value.toPrecision(4)}`,
  };
}

async function coins(count: number): Promise<Row> {
  const faces = randomTriangles(count, seededRandom(1));
  const { seconds, result } = await time(() => coinGraph({ faces }));
  assert(result.error < 1e-8);
  return {
    job: `coin graph of ${counted(count)} vertices`,
    seconds,
    note: `tangent to ${result.error.toPrecision(2)}`,
  };
}

async function squareMap(tolerance: number): Promise<Row> {
  const { seconds, result } = await time(() => conformalMap(SQUARE, { tolerance }));
  const samples = Array.from({ length: 91 }, (_, i) => [0.01 * i * Math.cos(i), 0.01 * i * Math.sin(i)]);
  const error = Math.max(...samples.map((w) => gap(result.fromDisk(w), diskToSquare(w))));
  assert(error < 3 * tolerance);
  const job = `conformal map of a square, tolerance ${tolerance.toExponential()}`;
  return { job, seconds, note: `off the exact map by ${error.toExponential(1)}` };
}

async function bracketMesh(): Promise<Row> {
  const request = JSON.parse(readFileSync(new URL("../../examples/bracket.json", import.meta.url), "utf8"));
  const { seconds, result } = await time(() => conformalMesh(request));
  const [best, plain] = [result, conformalMesh(request, { optimize: false })].map(
    ({ faces }) => faces.length,
  );
  assert(best < plain);
  return {
    job: "conformal mesh of a bracket",
    seconds,
    note: `${counted(best)} elements; ${counted(plain)} with the plain map`,
  };
}

async function coastMesh(name: string): Promise<Row> {
  const path = new URL("../../test/mobius/conformal/coasts.json", import.meta.url);
  const request = JSON.parse(readFileSync(path, "utf8")).coasts[name];
  const { seconds, result } = await time(() => conformalMesh(request));
  assert(result.faces.every((face) => area(face.map((v) => result.vertices[v])) > 0));
  const job = `conformal mesh of ${name}, ${request.polygon.length} points`;
  return { job, seconds, note: `${counted(result.faces.length)} elements` };
}

async function bunnySphere(): Promise<Row> {
  const { seconds, result } = await time(() => sphereMap(wholeBunny));
  assert(result.areaRatios.every((ratio) => ratio > 0));
  return {
    job: `sphere map of the bunny, ${counted(result.faces.length)} triangles`,
    seconds,
    note: "none flipped",
  };
}

async function bunnyMap(name: keyof typeof bunnyPatches): Promise<Row> {
  const patch = bunnyPatches[name];
  const { seconds, result } = await time(() => flatMap(patch));
  assert(result.faces.every((face) => area(face.map((v) => result.vertices[v])) > 0));
  const [before, after] = [result.before, result.after].map(({ shrink }) => shrink.toPrecision(3));
  const job = `flat map of the bunny's ${name}, ${counted(patch.faces.length)} triangles`;
  return { job, seconds, note: `none flipped; worst area ratio ${before} to ${after}` };
}

const suite: Suite = async function* () {
  yield allPairs(10_000);
  for (const count of [1000, 10_000]) yield coins(count);
  for (const tolerance of [1e-3, 1e-5, 1e-7]) yield squareMap(tolerance);
  yield bracketMesh();
  for (const name of ["Britain", "Australia", "Britain, 1:50m"]) yield coastMesh(name);
  yield bunnyMap("flank");
  yield bunnyMap("top half");
  yield bunnySphere();
};

export default suite;
