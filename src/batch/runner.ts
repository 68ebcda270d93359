import type { Progress } from "../depth/progress.js";
import type { Bundle, Outcome } from "../parallel/bundle.js";
import type { Watch } from "../parallel/watch.js";

/** Somewhere to run bundles: this thread, a pool or a queue. */
export interface Runner {
  /** How many bundles it should be given at a time, and the most seconds that each should take. */
  readonly lanes: number;
  readonly grain: number;
  /** An outcome for each request. It rejects only if the whole batch must stop. */
  run(bundle: Bundle, watch: Watch<Progress>): Promise<Outcome[]>;
  close(): Promise<void>;
}
