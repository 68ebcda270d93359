// The leader's side of a job that several threads share. seat.ts shows how they talk.
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Crew, Task } from "../../depth/job.js";
import type { Frame } from "../../depth/sample/frame.js";
import {
  claim,
  DELIVERED,
  dismiss,
  type Delivery,
  ENDED,
  LEFT,
  LOST,
  type Notice,
  ring,
  type Seat,
} from "./seat.js";
import { shareable, sharedIntegers } from "./shared.js";

/** Tasks are shared only if they are expected to take this many milliseconds in all. Announcing them takes a fraction of that. */
const LEAST_CALL = 0.4;
/** It sends for help once calls have taken this many milliseconds, and as long again as copying the frame would. */
const LEAST_WORK = 6;
/** A new thread spends about as long as this on loading and compiling its code, and competes with the leader's compiler. */
const COLD_START = 400;
const BYTES_PER_MILLISECOND = 2e6;
/** Tasks go in this many chunks for each thread, so that none is left long with the last. */
const CHUNKS_PER_THREAD = 16;
/** A helper is taken to be lost once the leader has waited for it this many times as long as the job had taken, and a second. */
const PATIENCE = 2;
/** Milliseconds between looks for lost helpers, while the leader waits. */
const NAP = 20;

/** The leader's end of a seat. */
interface Place extends Omit<Seat, "bell"> {
  frame?: Frame;
  /** The last call announced to it. */
  call?: number;
}

/** One `share`, as the leader holds it. */
interface Call {
  readonly notice: Notice;
  /** The chunks that have no results yet. */
  readonly missing: Set<number>;
  perform(chunk: number): void;
  accept(chunk: number, results: unknown[]): void;
  pulse(): void;
}

/** Shares the tasks of the job that this thread leads with whichever threads take the seats that it offers. */
export class ThreadCrew implements Crew {
  private places: Place[] = [];
  private lost = 0;
  private calls = 0;
  private readonly started = performance.now();
  private bell: Int32Array | undefined;
  private frame: { own: Frame; shared?: Frame; spent: number; pace: number } | undefined;

  constructor(
    readonly size: number,
    private readonly offer: (seat: Seat) => void,
    /** The milliseconds for which this thread has worked before. Until that is a while, helpers would have to be started. */
    private readonly worked = 0,
  ) {}

  share<Kind extends Task, Result>(
    frame: Frame,
    tasks: readonly Kind[],
    perform: (task: Kind) => Result,
    onDone: (count: number) => void,
    seconds?: number,
  ): Result[] {
    if (this.frame?.own !== frame) this.frame = { own: frame, spent: 0, pace: 0 };
    // Tasks that come with no estimate are judged by the pace of the latest.
    if (seconds !== undefined) this.frame.pace = (1000 * seconds) / tasks.length;
    const results = this.startAlone(frame, tasks, perform, onDone);
    if (results.length === tasks.length) return results;

    // Tasks are dealt in turn, since those next to each other cost about the same.
    const count = Math.min(tasks.length - results.length, CHUNKS_PER_THREAD * this.size);
    const chunks = Array.from({ length: count }, (): number[] => []);
    for (let i = results.length; i < tasks.length; i++) chunks[(i - results.length) % count].push(i);
    const started = performance.now();
    const shared = tasks.length - results.length;
    const missing = new Set(chunks.keys());
    let done = results.length;
    results.length = tasks.length;
    const settle = (chunk: number, resultOf: (task: Kind, i: number) => unknown): void => {
      if (!missing.has(chunk)) return;
      chunks[chunk].forEach((place, i) => (results[place] = resultOf(tasks[place], i) as Result));
      missing.delete(chunk);
      done += chunks[chunk].length;
    };
    this.lead({
      notice: {
        call: ++this.calls,
        counters: sharedIntegers(3),
        chunks: shareable(chunks.map((chunk) => chunk.map((i) => tasks[i]))),
      },
      missing,
      accept: (chunk, found) => settle(chunk, (_, i) => found[i]),
      perform: (chunk) => settle(chunk, (task) => perform(task)),
      pulse: () => onDone(done),
    });
    this.frame.pace = ((performance.now() - started) * Math.min(this.size, count)) / shared;
    return results;
  }

  close(): void {
    for (const { port, state } of this.places) {
      port.close();
      dismiss({ state, bell: this.bell! });
    }
  }

  /** The results of the first tasks, for as long as they do not seem worth sharing. */
  private startAlone<Kind extends Task, Result>(
    frame: Frame,
    tasks: readonly Kind[],
    perform: (task: Kind) => Result,
    onDone: (count: number) => void,
  ): Result[] {
    const job = this.frame!;
    const results: Result[] = [];
    const toEarn =
      Math.max(LEAST_WORK, COLD_START - this.worked) +
      (8 * frame.size * frame.columns.length) / BYTES_PER_MILLISECOND;
    for (let left = tasks.length; left > 0; left--) {
      if (left > 1 && job.pace * left >= LEAST_CALL && job.spent + job.pace * left >= toEarn) break;
      const started = performance.now();
      results.push(perform(tasks[results.length]));
      const taken = performance.now() - started;
      job.spent += taken;
      job.pace = (job.pace + taken) / 2;
      onDone(results.length);
    }
    return results;
  }

  private lead(call: Call): void {
    const { notice } = call;
    try {
      for (;;) {
        this.announce(notice);
        const chunk = claim(notice);
        if (chunk < 0) break;
        call.perform(chunk);
        this.collect(call);
      }
      this.awaitRest(call);
    } finally {
      Atomics.store(notice.counters, ENDED, 1);
    }
  }

  /** Tasks can be done twice, so if a helper is lost the leader does all that are missing. */
  private awaitRest(call: Call): void {
    const { counters } = call.notice;
    const deadline = performance.now() + PATIENCE * (performance.now() - this.started) + 1000;
    for (;;) {
      const delivered = Atomics.load(counters, DELIVERED);
      this.collect(call);
      const [chunk] = call.missing;
      if (chunk === undefined) return;
      if (this.lost > 0 || performance.now() > deadline) call.perform(chunk);
      else Atomics.wait(counters, DELIVERED, delivered, NAP);
    }
  }

  /** Offers a seat for each thread that has none, unless helpers keep being lost, and tells every seat of the call. */
  private announce(notice: Notice): void {
    const bell = (this.bell ??= sharedIntegers(1));
    const frame = (this.frame!.shared ??= shareable(this.frame!.own));
    while (this.places.length < this.size - 1 && this.lost < this.size) {
      const { port1, port2 } = new MessageChannel();
      const state = sharedIntegers(1);
      this.places.push({ port: port1, state });
      this.offer({ port: port2, state, bell });
    }
    const uninformed = this.places.filter((place) => place.call !== notice.call);
    for (const place of uninformed) {
      place.port.postMessage(place.frame === frame ? notice : { ...notice, frame });
      Object.assign(place, { frame, call: notice.call });
    }
    if (uninformed.length > 0) ring(bell);
  }

  /** Takes in deliveries, and gives up the seats whose helpers are gone. */
  private collect(call: Call): void {
    this.places = this.places.filter(({ port, state }) => {
      const seen = Atomics.load(state, 0);
      for (let letter; (letter = receiveMessageOnPort(port));) {
        const delivery = letter.message as Delivery;
        if (delivery.call === call.notice.call) call.accept(delivery.chunk, delivery.results);
      }
      if (seen === LOST) this.lost++;
      if (seen >= LEFT) port.close();
      return seen < LEFT;
    });
    call.pulse();
  }
}
