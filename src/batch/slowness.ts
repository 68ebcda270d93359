import type { Progress } from "../depth/progress.js";

/** Watches reports, and says once if a thread has to do without WebAssembly, and how to get it back. */
export function slownessWatcher(onNote?: (text: string) => void): (progress: Partial<Progress>) => void {
  let isSaid = false;
  return ({ kernelFailure }) => {
    if (isSaid || kernelFailure === undefined) return;
    isSaid = true;
    onNote?.(
      `WebAssembly could not start (${kernelFailure}), so large jobs are much slower. Results are the same. ` +
        "If virtual memory is limited, set NODE_OPTIONS=--disable-wasm-trap-handler, or raise `ulimit -v`.",
    );
  };
}
