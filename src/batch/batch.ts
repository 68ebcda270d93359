import type { Progress } from "../depth/progress.js";
import type { Outcome } from "../parallel/bundle.js";
import { type Failure, failureOf, timedOut } from "../parallel/failure.js";
import { follower, type Watch } from "../parallel/watch.js";
import { estimate } from "./cost.js";
import type { Runner } from "./runner.js";
import { slownessWatcher } from "./slowness.js";
import type { Store, Unit } from "./unit.js";

/** How far a batch has come. */
export interface BatchProgress {
  /** An estimate of the share that is done. It never falls, and the last report gives 1. */
  fraction: number;
  /** The number of groups; and of those that are finished or have failed. */
  groups: number;
  done: number;
  failed: number;
}

export interface Means extends Watch<BatchProgress> {
  readonly runner: Runner;
  readonly checkpoint?: Store;
  readonly timeout?: number;
  readonly onNote?: (text: string) => void;
  /** Hears, whenever more is known, the seconds that the batch is expected to take on one core. */
  readonly onForecast?: (seconds: number) => void;
}

/** A bundle shorter than this many seconds is not worth its journey. */
const LEAST_GRAIN = 0.003;

/** Runs the units of some groups in bundles, and keeps account of each group. */
export class Batch {
  readonly failures = new Map<number, Failure>();
  private readonly secondsSpent: Float64Array;
  private readonly watchSlowness: ReturnType<typeof slownessWatcher>;
  private done = 0;
  /** The seconds that finished units were expected to take and did take, and their number. */
  private readonly pace = { expected: 0.01, taken: 0.01, count: 0 };

  /** `partsLeft` gives the number of units that each group will have in all. */
  constructor(
    private readonly partsLeft: Int32Array,
    private readonly means: Means,
  ) {
    this.secondsSpent = new Float64Array(partsLeft.length);
    this.watchSlowness = slownessWatcher(means.onNote);
  }

  fail(group: number, failure: Failure): void {
    if (this.failures.has(group)) return;
    this.failures.set(group, failure);
    this.done++;
  }

  /** Runs requests whose results do not matter, and fails the group of each one that fails. */
  async screen(requests: readonly Omit<Unit, "part">[]): Promise<void> {
    const { runner, signal, timeout } = this.means;
    const screenOne = async ({ group, request }: Omit<Unit, "part">): Promise<void> => {
      const [outcome] = await runner.run({ requests: [request], timeout }, { signal });
      if (outcome.kind === "error") this.fail(group, outcome.error);
    };
    await Promise.all(requests.map(screenOne));
  }

  /** Hands the result of each unit to `keep`, in any order. The units make up the shares `from` to `to` of the batch. */
  async run(
    units: readonly Unit[],
    keep: (unit: Unit, result: unknown) => void,
    from = 0,
    to = 1,
  ): Promise<void> {
    const { runner, checkpoint, timeout, onProgress, onNote } = this.means;
    const accept = (unit: Unit, result: unknown): void => {
      keep(unit, result);
      if (--this.partsLeft[unit.group] === 0 && !this.failures.has(unit.group)) this.done++;
    };
    const pending = checkpoint ? units.filter((unit) => !checkpoint.recall(unit, accept)) : units;
    const total = costOf(units);
    let unassigned = costOf(pending);
    let finished = total - unassigned;
    let next = 0;

    // Bundles shrink toward the end, so that the threads finish together.
    const take = (): Unit[] => {
      const second = this.pace.expected / this.pace.taken;
      const fair = Math.max(LEAST_GRAIN * second, unassigned / (2 * runner.lanes));
      const bundled: Unit[] = [];
      for (let room = Math.min(runner.grain * second, fair); next < pending.length; next++) {
        const cost = estimate(pending[next].request);
        if (cost > room && bundled.length > 0) break;
        unassigned -= cost;
        room -= cost;
        if (this.failures.has(pending[next].group)) finished += cost;
        else bundled.push(pending[next]);
      }
      return bundled;
    };

    const { controller, release } = follower(this.means.signal);
    const { signal } = controller;
    const lane = async (): Promise<void> => {
      for (let bundled = take(); bundled.length > 0; bundled = take()) {
        const cost = costOf(bundled);
        let counted = 0;
        const advance = (progress: Partial<Progress> & { fraction: number }): void => {
          const { fraction, expectedSeconds } = progress;
          this.watchSlowness(progress);
          finished += cost * (fraction - counted);
          counted = fraction;
          this.forecast(units.length > 1 ? total - finished : 0, expectedSeconds);
          this.report(Math.min(0.999, from + ((to - from) * finished) / total));
        };
        const bundle = { requests: bundled.map((unit) => unit.request), timeout };
        const outcomes = await runner.run(bundle, { signal, onProgress: (onProgress ?? onNote) && advance });
        signal.throwIfAborted();
        const results = bundled.flatMap((unit, i) => this.review(unit, outcomes[i]));
        checkpoint?.record(results);
        for (const { unit, result } of results) accept(unit, result);
        advance({ fraction: 1 });
      }
    };
    await Promise.all(
      Array.from({ length: runner.lanes }, () => lane().catch((error) => controller.abort(error))),
    );
    release();
    signal.throwIfAborted();
  }

  report(fraction: number): void {
    const { partsLeft, done, failures } = this;
    this.means.onProgress?.({ fraction, groups: partsLeft.length, done, failed: failures.size });
  }

  /** `left` is a rough cost, which counts only once a unit has been accepted: until then all may be refused. */
  private forecast(left: number, current: number | undefined): void {
    const { expected, taken, count } = this.pace;
    if (count > 0 || current !== undefined)
      this.means.onForecast?.(taken + Math.max((left * taken) / expected, current ?? 0));
  }

  /** The unit with its result, unless it failed. The parts of a group share its timeout. */
  private review(unit: Unit, outcome: Outcome): { unit: Unit; result: unknown }[] {
    if (outcome.kind === "error") {
      this.fail(unit.group, outcome.error);
      return [];
    }
    const { timeout = Infinity } = this.means;
    this.pace.expected += estimate(unit.request);
    this.pace.count++;
    this.pace.taken += outcome.seconds;
    this.secondsSpent[unit.group] += outcome.seconds;
    if (this.secondsSpent[unit.group] > timeout) this.fail(unit.group, failureOf(timedOut(timeout)));
    return [{ unit, result: outcome.result }];
  }
}

function costOf(units: readonly Unit[]): number {
  return units.reduce((sum, { request }) => sum + estimate(request), 0);
}
