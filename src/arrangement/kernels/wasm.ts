// Starts the WebAssembly that assembly/ compiles to.
import { wasmBytes } from "./wasm-bytes.js";

/** What the kernels call out to. assembly/ describes each. */
export interface Calls {
  pulse(): void;
  closeHeight(corner: number, point: number): number;
  leave(places: number, stride: number, count: number, points: number, m: number, above: number): void;
  writeDigits(point: number, to: number): void;
  consider(t: number, i: number): number;
}

let compiled: WebAssembly.Module | undefined;
let failure: string | undefined;

/**
 * The exports of a new instance. Nothing if the engine lacks WebAssembly or its vector instructions, forbids them, or
 * cannot reserve their memory, as under a limit on virtual memory. It is then not tried again.
 */
export function instantiate({
  pulse,
  closeHeight,
  leave,
  writeDigits,
  consider,
}: Calls): WebAssembly.Exports | undefined {
  if (failure !== undefined) return undefined;
  try {
    compiled ??= new WebAssembly.Module(decoded(wasmBytes));
    const imports = {
      pulse: { pulse },
      heights: { closeHeight },
      members: { leave },
      orientation: { writeDigits },
      walk: { consider },
    };
    return new WebAssembly.Instance(compiled, imports).exports;
  } catch (error) {
    failure = (error as Error).message;
    return undefined;
  }
}

/** A plain loop is several times quicker than `Uint8Array.from` in code that has not been compiled yet. */
function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Why the kernels could not start on this thread, if they were wanted and could not. */
export function kernelFailure(): string | undefined {
  return failure;
}
