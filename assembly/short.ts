// Most of the sieve's halvings are made on lists of at most 64 points, whose signs at a ray fit in one word. This is the same search
// for those, without recursion and with hardly a branch. It leaves to the sieve any cell in which it stalls.
import { CHUNK_BYTES, excessOf, mix } from "./masks";
import { spend } from "./pulse";
import { markLightest, ROUTE, STEPS } from "./routes";

export const SHORT_CHUNKS = 4;
export const MOST_SHORT_RAYS = 5;

/** It has stalled when this many steps for each ray have not shortened the list by an eighth. Its steps are cheaper than the sieve's. */
const PATIENCE = 4;

/** The cell's rays have the first slots, and the ray that is made `k` halvings further down has the `k`th after those. */
const SLOTS = 104;
/** For each slot, the listed points that are below its ray, and the address of its heights. */
const RAYS = memory.data(16 * SLOTS, 16);
const COLUMNS = memory.data(SHORT_CHUNKS * CHUNK_BYTES * SLOTS, 64);
for (let slot = 0; slot < SLOTS; slot++)
  store<usize>(RAYS + 16 * slot, COLUMNS + SHORT_CHUNKS * CHUNK_BYTES * slot, 8);

/** A pending part is a byte for each ray's slot; then bytes for its last step, its next slot, and its list's last headway: a length and a slot. */
const PENDING = memory.data(16 * (SLOTS + 2), 16);

/** The least weight of listed points that the last search found at or above a ray, or its `room` if that is less. */
export let leastFound: i64 = 0;

// inline
function belowAt(slot: i32): u64 {
  return load<u64>(16 * slot, RAYS);
}

// inline
function slotOf(slots: u64, j: i32): i32 {
  return (<i32>(slots >> (8 * j))) & 255;
}

/** The edge's crossings, then its age, then its ends: so that the greatest is found without a branch. No slot reaches 128. */
// inline
function scoreOf(belowA: u64, belowB: u64, slotA: i32, slotB: i32, edge: i32): i32 {
  return ((<i32>popcnt(belowA ^ belowB) * 128 - max(slotA, slotB)) << 8) | edge;
}

// inline
function weightOf(bits: u64, list: usize, weights: usize): i64 {
  return weights ? <i64>popcnt(bits) + <i64>excessOf(bits, list, 16, 0, weights) : popcnt(bits);
}

/**
 * Searches a cell, `depth` halvings down, for planes that have less than `room` weight of the `listed` points above them. It goes no more
 * than `most` halvings further. `corners` holds the addresses of its rays. Tells whether no plane is lighter than the `leastFound`.
 */
export function searchShort(
  rays: i32,
  corners: usize,
  chunks: i32,
  listed: u64,
  list: usize,
  weights: usize,
  room: i64,
  depth: i32,
  most: i32,
  stopsAtLight: bool,
): bool {
  for (let j = 0; j < rays; j++) {
    const ray = load<usize>(corners + 4 * j);
    store<u64>(RAYS + 16 * (MOST_SHORT_RAYS - 1 - j), load<u64>(ray) & listed);
    store<usize>(RAYS + 16 * (MOST_SHORT_RAYS - 1 - j), ray + 16, 8);
  }
  leastFound = room;
  if (rays == 2) return searchIn(2, chunks, listed, list, weights, depth, most, stopsAtLight);
  if (rays == 3) return searchIn(3, chunks, listed, list, weights, depth, most, stopsAtLight);
  if (rays == 4) return searchIn(4, chunks, listed, list, weights, depth, most, stopsAtLight);
  return searchIn(5, chunks, listed, list, weights, depth, most, stopsAtLight);
}

// inline
function searchIn(
  rays: i32,
  chunks: i32,
  listed: u64,
  list: usize,
  weights: usize,
  depth: i32,
  most: i32,
  stopsAtLight: bool,
): bool {
  const route = ROUTE + STEPS + 2 * (depth - MOST_SHORT_RAYS - 1);
  const last = MOST_SHORT_RAYS + most;
  let room = leastFound;
  let steps = 0;
  store<u64>(PENDING, 0x0001020304);
  store<u32>(PENDING, (MOST_SHORT_RAYS * 0x01000100) | 0xff0000, 8);
  for (let top = PENDING; top >= PENDING; top -= 16, steps++) {
    const slots = load<u64>(top);
    const state = load<i32>(top, 8);
    const slot = (state >> 8) & 255;
    if (slot > MOST_SHORT_RAYS) store<u16>(route + 2 * slot, state & 255);

    const s0 = slotOf(slots, 0);
    const s1 = slotOf(slots, 1);
    const b0 = belowAt(s0);
    const b1 = belowAt(s1);
    // The points that are below some ray, below two, and below all.
    let once = b0 | b1;
    let twice = b0 & b1;
    let always = twice;
    let score = 1;
    if (rays > 2) {
      const s2 = slotOf(slots, 2);
      const b2 = belowAt(s2);
      twice |= once & b2;
      once |= b2;
      always &= b2;
      score = max(
        scoreOf(b0, b1, s0, s1, 0x01),
        max(scoreOf(b0, b2, s0, s2, 0x02), scoreOf(b1, b2, s1, s2, 0x12)),
      );
      if (rays > 3) {
        const s3 = slotOf(slots, 3);
        const b3 = belowAt(s3);
        twice |= once & b3;
        once |= b3;
        always &= b3;
        score = max(
          max(score, scoreOf(b0, b3, s0, s3, 0x03)),
          max(scoreOf(b1, b3, s1, s3, 0x13), scoreOf(b2, b3, s2, s3, 0x23)),
        );
        if (rays > 4) {
          const s4 = slotOf(slots, 4);
          const b4 = belowAt(s4);
          twice |= once & b4;
          once |= b4;
          always &= b4;
          score = max(
            score,
            max(
              max(scoreOf(b0, b4, s0, s4, 0x04), scoreOf(b1, b4, s1, s4, 0x14)),
              max(scoreOf(b2, b4, s2, s4, 0x24), scoreOf(b3, b4, s3, s4, 0x34)),
            ),
          );
        }
      }
    }
    const count = <i32>popcnt(once & ~always);
    const headway = select(
      (count << 16) | (slot << 24),
      state & 0xffff0000,
      8 * count <= 7 * ((state >> 16) & 255),
    );
    if (i32(count == 0) | i32(slot - (headway >> 24) > PATIENCE * rays) | i32(slot >= last)) return false;

    const a = (score >> 4) & 15;
    const b = score & 15;
    const rayA = RAYS + 16 * slotOf(slots, a);
    const rayB = RAYS + 16 * slotOf(slots, b);
    const fromA = load<usize>(rayA, 8);
    const fromB = load<usize>(rayB, 8);
    const middle = COLUMNS + SHORT_CHUNKS * CHUNK_BYTES * slot;
    let below = mix(fromA, fromB, middle);
    if (chunks > 1) below |= mix(fromA + 64, fromB + 64, middle + 64) << 16;
    if (chunks > 2) below |= mix(fromA + 128, fromB + 128, middle + 128) << 32;
    if (chunks > 3) below |= mix(fromA + 192, fromB + 192, middle + 192) << 48;
    store<u64>(16 * slot, below & listed, RAYS);

    const clear = listed & ~below;
    const along = weightOf(clear, list, weights);
    if (along < room) {
      markLightest(depth + slot - MOST_SHORT_RAYS, score & 255);
      leastFound = room = along;
      if (stopsAtLight) return false;
    }
    // Half A is the one in which ray `a` has moved to the middle.
    const aboveA = weightOf(clear & ~twice & (load<u64>(rayA) | ~once), list, weights);
    const aboveB = weightOf(clear & ~twice & (load<u64>(rayB) | ~once), list, weights);
    // The lighter half goes on top: it is the likelier to lower the room.
    const swap = select(0, a ^ b, aboveA <= aboveB);
    const next = headway | ((slot + 1) << 8);
    push(top, slots, slot, b ^ swap, a ^ swap, next);
    top += 16 * i32(max(aboveA, aboveB) < room);
    push(top, slots, slot, a ^ swap, b ^ swap, next);
    top += 16 * i32(min(aboveA, aboveB) < room);
  }
  spend(32 * steps);
  return true;
}

// inline
function push(top: usize, slots: u64, slot: i32, moved: i32, kept: i32, state: i32): void {
  store<u64>(top, slots ^ ((<u64>(slotOf(slots, moved) ^ slot)) << (8 * moved)));
  store<i32>(top, state | (16 * moved + kept), 8);
}
