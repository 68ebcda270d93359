// A helper's side of a job that several threads share.
import { receiveMessageOnPort } from "node:worker_threads";
import { type AnyTask, performer } from "../../depth/tasks.js";
import { claim, DELIVERED, type Delivery, ENDED, type Notice, OPEN, ring, type Seat } from "./seat.js";
import { shareable } from "./shared.js";

/** Stops a task whose call has ended without it. */
class Unwanted extends Error {}

/** Performs tasks of another thread's job until dismissed. */
export function help({ port, state, bell }: Seat): void {
  let notice: Notice | undefined;
  let perform: (task: AnyTask) => unknown;
  const stopIfEnded = (): void => {
    if (Atomics.load(notice!.counters, ENDED)) throw new Unwanted();
  };

  // The bell is read first, so that whatever happens after that cuts the wait short.
  for (let rung = Atomics.load(bell, 0); Atomics.load(state, 0) === OPEN; rung = Atomics.load(bell, 0)) {
    for (let letter; (letter = receiveMessageOnPort(port));) {
      notice = letter.message as Notice;
      if (notice.frame) perform = performer(notice.frame, stopIfEnded);
    }
    const chunk = notice ? claim(notice) : -1;
    if (!notice || chunk < 0) {
      Atomics.wait(bell, 0, rung);
      continue;
    }
    try {
      const results = notice.chunks[chunk].map((task) => shareable(perform(task as AnyTask)));
      port.postMessage({ call: notice.call, chunk, results } satisfies Delivery);
      ring(notice.counters, DELIVERED);
    } catch (error) {
      if (!(error instanceof Unwanted)) throw error;
    }
  }
}
