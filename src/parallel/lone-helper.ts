// What runs on a thread of lone-crew.ts: it helps with one job, and ends.
import { workerData } from "node:worker_threads";
import { help } from "./sharing/helper.js";
import { LOST, type Seat } from "./sharing/seat.js";

const seat = workerData as Seat;
try {
  help(seat);
} catch {
  Atomics.store(seat.state, 0, LOST);
}
seat.port.close();
