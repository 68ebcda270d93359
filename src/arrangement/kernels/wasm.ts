// Loads the WebAssembly that assembly/ compiles to.
import { wasmBytes } from "./wasm-bytes.js";

/** What the kernels call out to. assembly/ describes each. */
export interface Calls {
  pulse(): void;
  leave(place: number, steps: number, depth: number, points: number, m: number, above: number): void;
  consider(t: number, i: number): number;
}

export const NO_CALLS: Readonly<Calls> = { pulse() {}, leave() {}, consider: () => 0 };

let compiled: WebAssembly.Module | undefined;
let failure: string | undefined;

/**
 * The exports of a new instance. Nothing if the engine lacks WebAssembly or its vector instructions, forbids them, or
 * cannot reserve their memory, as under a limit on virtual memory. It is then not tried again.
 */
export function instantiate({ pulse, leave, consider }: Calls = NO_CALLS): WebAssembly.Exports | undefined {
  if (failure !== undefined) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(wasmBytes), (char) => char.charCodeAt(0)));
    return new WebAssembly.Instance(compiled, { pulse: { pulse }, groups: { leave }, walk: { consider } })
      .exports;
  } catch (error) {
    failure = (error as Error).message;
    return undefined;
  }
}

/** Why the kernels could not start on this thread, if they were wanted and could not. */
export function kernelFailure(): string | undefined {
  return failure;
}

export function hasKernels(): boolean {
  return compiled ? failure === undefined : instantiate() !== undefined;
}
