// Cells of the dual arrangement, and the sorting of points into them.
import { newDoubles, newIntegers } from "../core/buffers.js";
import type { Arrangement } from "./arrangement.js";
import { measureHeights } from "./heights.js";
import type { Plane } from "./plane.js";
import { screen } from "./screen.js";

/** The points that may cross a cell, with their weights, and the weight of those that are known to be above it. */
export interface Conflicts {
  readonly list: Int32Array;
  readonly weights: Float64Array;
  readonly above: number;
  /** Whether the weights of opposite points have been cancelled. */
  readonly isCancelled?: boolean;
}

/**
 * A simplex of the dual space: the planes that are positive combinations of its corners. A point is above the cell if
 * it is below no corner, and otherwise crosses it if it is above some corner. Only the inside of a cell counts, so a
 * point that lies on a corner needs no special care.
 */
export interface Cell {
  readonly corners: readonly Plane[];
  /** None stands for the whole sample. */
  readonly conflicts: Conflicts | undefined;
}

/** A cell whose conflict list has only the points that do cross it. */
export interface SortedCell extends Cell {
  readonly conflicts: Conflicts;
  /** The height of listed point `i` over corner `j` is at `j * stride + i`. They last until another cell is sorted. */
  readonly heights: Float64Array;
  readonly stride: number;
}

/** The heights of short lists share one buffer. */
const scratch = new Float64Array(1 << 15);

export function sortCell(arrangement: Arrangement, { corners, conflicts }: Cell): SortedCell {
  const screened = conflicts ?? screen(arrangement, corners);
  const { list } = screened;
  const stride = list.length;
  const end = corners.length * stride;
  const heights = end <= scratch.length ? scratch : new Float64Array(end);
  corners.forEach((corner, j) => measureHeights(arrangement, corner, list, heights, j * stride));

  const crossing = conflicts ? newIntegers(stride) : list;
  const weights = newDoubles(stride);
  let { above } = screened;
  let count = 0;
  for (let i = 0; i < stride; i++) {
    let negatives = 0;
    let positives = 0;
    for (let at = 0; at < end; at += stride) {
      const height = (heights[at + count] = heights[at + i]);
      negatives |= +(height < 0);
      positives |= +(height > 0);
    }
    const weight = (weights[count] = conflicts ? conflicts.weights[i] : arrangement.weights[list[i]]);
    crossing[count] = list[i];
    above += (1 - negatives) * weight;
    count += negatives & positives;
  }
  return {
    corners,
    conflicts: {
      list: crossing.subarray(0, count),
      weights: weights.subarray(0, count),
      above,
      isCancelled: conflicts?.isCancelled,
    },
    heights,
    stride,
  };
}
