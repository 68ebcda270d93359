// Tables timed against normal data of their shape, in a process that is ended if one of them takes too long.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { grouped, type Row } from "./harness.js";
import type { Times, Trial } from "./trial-process.js";

/** The multiples of normal data's time that a table must keep within, and should. */
const FLOOR = 10;
const GOAL = 3;

/** `times` are missing if the trial was stopped. */
export interface Outcome {
  name: string;
  times?: Times;
}

async function start(): Promise<ChildProcess> {
  const child = fork(new URL("trial-process.ts", import.meta.url), { serialization: "advanced" });
  await replyOf(child, "The start");
  return child;
}

/** The child's next message, or nothing if it is killed first. */
function replyOf(child: ChildProcess, name: string): Promise<Times | undefined> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => (child.killed ? resolve(undefined) : reject(new Error(`${name} failed.`)));
    child.once("exit", onExit).once("message", (times: Times) => {
      child.off("exit", onExit);
      resolve(times);
    });
  });
}

/** Runs named trials in order. `cap` is the most seconds for each, with its normal data and its check. */
export async function runTrials(trials: Iterable<[name: string, Trial]>, cap: number): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  let child: ChildProcess | undefined;
  for (const [label, trial] of trials) {
    const { rows } = trial.table;
    const name = `${trial.job}, ${rows[0].length}D, ${grouped(rows.length)} rows, ${label}`;
    const running = (child ??= await start());
    const timer = setTimeout(() => running.kill(), 1000 * cap);
    running.send(trial);
    outcomes.push({ name, times: await replyOf(running, name).finally(() => clearTimeout(timer)) });
    if (running.killed) child = undefined;
  }
  if (child?.kill()) await once(child, "exit");
  return outcomes;
}

const ratioOf = ({ times }: Outcome): number => (times ? times.seconds / times.usual : Infinity);

export const worstFirst = (outcomes: readonly Outcome[]): Outcome[] =>
  outcomes.toSorted((a, b) => ratioOf(b) - ratioOf(a) || 0);

const shown = (ratio: number): string => (Number.isFinite(ratio) ? ratio.toFixed(2) : "unfinished");

/** Reports outcomes, in sorts of `sort` seconds. No floor is less than `leastFloor` sorts. */
export class Report {
  constructor(
    private readonly sort: number,
    private readonly leastFloor: number,
  ) {}

  missesFloor = ({ times }: Outcome): boolean => !times || times.seconds / this.sort > this.floorOf(times);

  rowOf = (outcome: Outcome): Row => {
    const { name: job, times } = outcome;
    if (!times) return { job, note: "unfinished (missed)" };
    const [floor, goal] = [this.floorOf(times), (GOAL * times.usual) / this.sort].map((sorts) =>
      Number(sorts.toPrecision(3)),
    );
    return { job, seconds: times.seconds, floor, goal, note: `${shown(ratioOf(outcome))} times normal data` };
  };

  /** The distribution of the ratios. */
  summaryOf(name: string, outcomes: readonly Outcome[]): Row {
    const ratios = Float64Array.from(outcomes, ratioOf).sort();
    const [half, most, nearlyAll, all] = [0.5, 0.9, 0.99, 1].map((share) =>
      shown(ratios[Math.ceil(share * ratios.length) - 1]),
    );
    const within = (limit: number): number => ratios.filter((ratio) => ratio <= limit).length;
    const parts = [
      `times normal data: median ${half}, 90% ${most}, 99% ${nearlyAll}, worst ${all}`,
      `${within(1)} within 1, ${within(GOAL)} within ${GOAL}, ${within(FLOOR)} within ${FLOOR}`,
      `${outcomes.filter(this.missesFloor).length} miss the floor`,
    ];
    return { job: `${name}: ${outcomes.length} jobs`, note: parts.join("; ") };
  }

  private floorOf({ usual }: Times): number {
    return Math.max(this.leastFloor, (FLOOR * usual) / this.sort);
  }
}
