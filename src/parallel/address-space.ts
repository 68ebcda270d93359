// Under `ulimit -v`, a thread that cannot reserve its memory ends the whole process, so no more are started than fit.

/** Bytes of address space to allow for the main thread, and for each other. An idle one reserves about 0.2 GB. */
const MAIN_THREAD = 2e9;
const EACH_THREAD = 5e8;

/** The most threads that fit in the process's address space, and at least one. Only Linux enforces such a limit. */
export function mostThreads(): number {
  try {
    // An import would keep browsers from loading this file.
    const { readFileSync } = process.getBuiltinModule("node:fs");
    const limit = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1];
    return Math.max(1, Math.floor((Number(limit ?? Infinity) - MAIN_THREAD) / EACH_THREAD));
  } catch {
    return Infinity;
  }
}

/**
 * The engine makes many short-lived objects, and each collection of them takes time from the other threads.
 * Code gets the address space that it has on the main thread, a quarter of what a worker would reserve.
 */
export const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 128, codeRangeSizeMb: 128 };
