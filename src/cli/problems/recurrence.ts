import { solveRecurrence } from "../../recurrence/index.js";
import type { Solve } from "./solve.js";

export const solveRecurrences: Solve = ({ recurrence, target }) => {
  const growth = solveRecurrence(recurrence as string, { target: target as number[] });
  return {
    ...growth,
    feasible: growth.status !== "infeasible",
    unbounded: growth.status === "unbounded",
    oneOptimalWeights: growth.weightsUnique ? undefined : (growth.weights ?? undefined),
  };
};
