// Errors of the threads, and errors as plain data, since a copy between threads would lose their class and fields.
import { InputError, type Place } from "../core/errors.js";

/** The threads or the queue could not finish a job. `code` is "worker-died", "pool-closed" or "queue-failed". */
export class WorkerError extends Error {
  override readonly name: string = "WorkerError";

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** An error as plain data. Only an `InputError` has a place, and only a fault of this package a stack. */
export interface Failure {
  code: string;
  message: string;
  place?: Place;
  stack?: string;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { code: error.code, message: error.message, place: error.place };
  if (error instanceof WorkerError) return { code: error.code, message: error.message };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return { code: "internal", message, stack };
}

export function errorOf({ code, message, place, stack }: Failure): Error {
  if (place) return new InputError(code, message, place);
  return code === "internal" ? Object.assign(new Error(message), { stack }) : new WorkerError(code, message);
}

export function timedOut(seconds: number): InputError {
  return new InputError("timeout", `Stopped at the timeout of ${seconds} s.`, { value: seconds });
}
