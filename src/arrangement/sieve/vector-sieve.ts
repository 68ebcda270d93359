// The bridge to the sieve of assembly/, which works on a cell from its exact corners on without leaving the kernels' memory.
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import type { Arrangement } from "../arrangement.js";
import type { Cell } from "../cell.js";
import { closeHeight } from "../heights.js";
import type { Held } from "../kernels/held.js";
import type { Kernels } from "../kernels/instances.js";
import { screenInPlace } from "../screen.js";
import { balance } from "./balance.js";
import { GIVEN_UP, type Route, SETTLED, type Sieved, type SieveTerms, type Step } from "./sieve.js";

// These mirror assembly/.
const ROUTE_BYTES = 208;
const STEPS = 10;
const MOST_ROUTES = 1024;

/** Deepening scouts with this many times the noise of the search, for at most this many halvings a round. Fitted to regions of normal data. */
const DEEPENING_NOISE = 1.6;
const DEEPENING_STEPS = 300;

export function vectorSieve(arrangement: Arrangement, held: Held, cell: Cell, terms: SieveTerms): Sieved {
  const { kernels, list, free: weights } = held;
  const { wasm, at, calls } = kernels;
  const { limit, noise, onlyScouts, deepens, partDepth, mostStalled } = terms;
  const { corners, conflicts } = cell;
  const rays = corners.length;
  const { count, above } = conflicts
    ? { count: conflicts.list.length, above: conflicts.above }
    : screenInPlace(arrangement, held, corners);
  if (above >= limit) return SETTLED;
  if (count === 0) return GIVEN_UP;

  const even = count + (count & 1);
  const chunks = (count + 15) >> 4;
  const heights = weights + 8 * even;
  const columns = heights + 8 * even * rays;
  kernels.reserve(columns + (rays + 1) * 80 * (chunks + 1));
  if (conflicts) {
    kernels.integers.set(conflicts.list, list / 4);
    kernels.doubles.set(conflicts.weights, weights / 8);
  } else wasm.gatherWeights(held.weights, list, count, weights);
  writeCorners(kernels, cell);
  calls.closeHeight = (corner, point) => closeHeight(arrangement, corners[corner], point);
  wasm.measureCell(held.points, arrangement.dimension, list, count, rays, heights);
  const { scales, unit } = balance(kernels.doubles, heights / 8, even, count, rays);
  for (let j = 0; j < rays; j++) kernels.doubles[at.SCALES / 8 + j] = scales[j];
  if (!wasm.lowerCell(heights, count, rays, unit, columns)) return GIVEN_UP;

  calls.pulse = arrangement.pulse;
  const most = Math.min(mostStalled, MOST_ROUTES);
  const stalled = wasm.sieve(
    rays,
    columns,
    weights,
    count,
    above,
    limit,
    noise,
    +onlyScouts,
    most,
    partDepth,
  );
  kernels.look();
  const witness = at.WITNESS / 8;
  const isLight = kernels.doubles[witness] < limit;
  if (isLight && deepens)
    wasm.deepen(
      rays,
      columns,
      weights,
      count,
      above,
      limit,
      DEEPENING_NOISE * noise,
      DEEPENING_STEPS,
      at.WITNESS,
    );
  kernels.look();
  const { doubles } = kernels;
  const routes: Route[] = [];
  for (let i = 0; i < Math.max(stalled, ~stalled); i++)
    routes.push(routeAt(kernels, at.STALLED + i * ROUTE_BYTES));
  return {
    scales,
    lightest: isLight
      ? { weight: doubles[witness], shares: vectorOf(rays, (j) => doubles[witness + 1 + j]) }
      : undefined,
    stalled: routes,
    hasGivenUp: stalled < 0,
  };
}

function writeCorners({ doubles, at: addresses }: Kernels, { corners }: Cell): void {
  let at = addresses.CORNERS / 8;
  for (const { rounded, relative, absolute } of corners) {
    for (let c = 0; c < rounded.length; c++) doubles[at++] = rounded[c];
    doubles[at++] = relative;
    doubles[at++] = absolute;
  }
}

function routeAt({ bytes, doubles }: Kernels, address: number): Route {
  const steps: Step[] = [];
  for (let at = address + STEPS, end = at + 2 * bytes[at - 1]; at < end; at += 2)
    steps.push({ moved: bytes[at] >> 4, kept: bytes[at] & 15, skew: (bytes[at + 1] << 24) >> 24 });
  return { steps, above: doubles[address / 8] };
}
