// Loads the WebAssembly that assembly/ compiles to.
import { wasmBytes } from "./wasm-bytes.js";

/** What the kernels call out to. assembly/ describes each. */
export interface Calls {
  pulse(): void;
  leave(place: number, steps: number, depth: number, points: number, m: number, above: number): void;
  consider(t: number, i: number): number;
}

export const NO_CALLS: Readonly<Calls> = { pulse() {}, leave() {}, consider: () => 0 };

let compiled: WebAssembly.Module | null | undefined;

/** False if the engine lacks WebAssembly or its vector instructions, or forbids them. */
export function hasKernels(): boolean {
  try {
    if (compiled === undefined)
      compiled = new WebAssembly.Module(Uint8Array.from(atob(wasmBytes), (char) => char.charCodeAt(0)));
  } catch {
    compiled = null;
  }
  return compiled !== null;
}

/** The exports of a new instance, once `hasKernels` has said yes. */
export function instantiate({ pulse, leave, consider }: Calls = NO_CALLS): WebAssembly.Exports {
  return new WebAssembly.Instance(compiled!, { pulse: { pulse }, groups: { leave }, walk: { consider } })
    .exports;
}
