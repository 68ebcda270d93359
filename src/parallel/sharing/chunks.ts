import type { Task } from "../../depth/tasks.js";
import { isCellQuestion } from "./board.js";

/** A question about a cell costs about as much as this many more points in its list. */
const OVERHEAD = 40;

/** Deals the numbers of the tasks from `first` on into about `count` chunks of equal cost, the longest tasks first. */
export function chunksOf(tasks: readonly Task[], first: number, count: number): number[][] {
  const costs = tasks.map((task) => (isCellQuestion(task) ? OVERHEAD + task.cell.list.length : 1));
  // Ranking by powers of two is enough, and costs far less than a sort.
  const ranks = Array.from({ length: 33 }, (): number[] => []);
  let total = 0;
  for (let i = first; i < tasks.length; i++) {
    ranks[Math.clz32(costs[i])].push(i);
    total += costs[i];
  }
  const chunks: number[][] = [];
  let room = 0;
  for (const rank of ranks) {
    for (const i of rank) {
      if (room <= 0) {
        chunks.push([]);
        room = total / count;
      }
      chunks[chunks.length - 1].push(i);
      room -= costs[i];
    }
  }
  return chunks;
}
