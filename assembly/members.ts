// The queries whose depths are sought together, and the members of a group of them.
import { reserve } from "./memory";
import { dimension, RAY_BYTES, RAYS, recordOf } from "./records";

/**
 * Hands over the cone in RAYS, which single precision cannot settle for some members: their places among the queries,
 * each `stride` bytes after the last and counted from PLACE_ZERO, and the cone's list.
 */
declare function leave(places: usize, stride: usize, count: i32, points: usize, m: i32, above: f64): void;

/** For each query, its point as a double, and its limit: the least weight of others that was found at or above it. */
let queries: usize = 0;

/** A member is its offset along each ray, in units of the group's reach, and then its place among the queries. */
export let memberBytes: usize = 0;
/** Places count from the bits of 1.0, since they go through the same arithmetic as the offsets, where tiny numbers are slow. */
const PLACE_ZERO = 0x3f800000;

/** Makes a group of all the queries, right after them. Returns its address. */
export function openQueries(asked: usize, count: i32): usize {
  queries = asked;
  memberBytes = 16 * ((dimension + 4) >> 2);
  const group = asked + 16 * count;
  reserve(group + memberBytes * count);
  for (let i = 0; i < count; i++) store<i32>(group + memberBytes * i + 4 * dimension, PLACE_ZERO + i);
  return group;
}

// inline
function queryOf(member: usize): usize {
  return queries + 16 * (load<i32>(member + 4 * dimension) - PLACE_ZERO);
}

// inline
export function pointOf(member: usize): i32 {
  return <i32>load<f64>(queryOf(member));
}

// inline
export function limitOf(member: usize): f64 {
  return load<f64>(queryOf(member), 8);
}

// inline
export function setLimit(member: usize, limit: f64): void {
  store<f64>(queryOf(member), limit, 8);
}

/** The height of a member along a ray, from its record. */
export function heightOf(member: usize, j: i32): f64 {
  const record = recordOf(pointOf(member));
  let height: f64 = 0;
  for (let at = 0; at < 8 * dimension; at += 8)
    height += load<f64>(RAYS + RAY_BYTES * j + at) * load<f64>(record + at);
  return height;
}

/** Leaves the cone in RAYS to the caller, for some members. */
export function leaveCone(group: usize, count: i32, points: usize, m: i32, above: f64): void {
  leave(group + 4 * dimension, memberBytes, count, points, m, above);
}
