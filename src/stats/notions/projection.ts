import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import type { Points } from "../../core/sample.js";
import { Cloud } from "../../depth/approximate/cloud.js";
import type { Controls } from "../../depth/job.js";
import type { CheckedTable } from "../../input/read.js";
import { outlyingness } from "./outlyingness.js";

/**
 * 1 / (1 + the greatest distance beyond the median in any direction, in median absolute deviations). As in ddalpha,
 * the median of an even count is the higher of the middle two. Only some directions are tried, so it can be too high.
 */
export function projectionDepths(table: CheckedTable, queries: Points, controls: Controls): Float64Array {
  const { weights, n } = table;
  const cloud = new Cloud(table);
  const middle = Math.floor(n / 2) + 1;
  const deviations = new Float64Array(cloud.size);
  const deviationAbout = (centre: number, heights: Float64Array): number => {
    for (let i = 0; i < heights.length; i++) deviations[i] = Math.abs(heights[i] - centre);
    return weightedQuantile(deviations, weights, middle);
  };
  const distances = outlyingness(cloud, queries, controls, (heights) => {
    const high = weightedQuantile(heights, weights, middle);
    const low = n % 2 === 1 ? high : weightedQuantile(heights, weights, middle - 1);
    const above = deviationAbout(high, heights);
    return { low, high, below: low === high ? above : deviationAbout(low, heights), above };
  });
  return distances.map((distance) => 1 / (1 + distance));
}
