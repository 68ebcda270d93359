// halfspace/parallel: the depth functions on worker threads.
export { WorkerError } from "./failure.js";
export { createPool, type Pool, type PoolOptions } from "./pool.js";
export type { Abortable } from "./watch.js";
