import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Frame } from "../../depth/sample/frame.js";
import type { Crew } from "../../depth/job.js";
import type { Task } from "../../depth/tasks.js";
import { Board, type CellQuestion, isCellQuestion, packedLength } from "./board.js";
import { chunksOf } from "./chunks.js";
import { nativeResult } from "./rehydrate.js";
import { claim, CLAIMED, DELIVERED, type Delivery, ENDED, LEFT, LOST, PUBLISHED, ring } from "./seat.js";
import type { Notice, Seat } from "./seat.js";
import { shareable, sharedIntegers } from "./shared.js";
import { Shelf } from "./shelf.js";

/** Milliseconds that the leader spends alone on the small tasks of a call before it shares the rest. */
const HEAD_START = 0.2;
/** A task with a list this long is not small. */
const LONG_LIST = 1000;
/** It sends for help once calls have taken this many milliseconds, and as long again as copying the frame would. */
const LEAST_WORK = 10;
const BYTES_PER_MILLISECOND = 2e6;
const CHUNKS_PER_THREAD = 32;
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
  readonly count: number;
  readonly areLong: boolean;
  /** The chunks that have no results yet. */
  readonly missing: Set<number>;
  publish(chunk: number): void;
  perform(chunk: number): void;
  accept(chunk: number, results: unknown[]): void;
  pulse(): void;
}

/** Shares the tasks of the job that this thread leads with whichever threads take the seats that it offers. */
export class ThreadCrew implements Crew {
  private places: Place[] = [];
  private lost = 0;
  private calls = 0;
  private bell: Int32Array | undefined;
  private board: Board | undefined;
  private readonly shelf = new Shelf();
  private frame: { own: Frame; shared?: Frame; spent: number } | undefined;

  constructor(
    readonly size: number,
    private readonly offer: (seat: Seat) => void,
  ) {}

  share<Kind extends Task, Result>(
    frame: Frame,
    tasks: readonly Kind[],
    perform: (task: Kind) => Result,
    onDone: (count: number) => void,
  ): Result[] {
    const results = this.startAlone(frame, tasks, perform, onDone);
    if (results.length === tasks.length) return results;

    const chunks = chunksOf(tasks, results.length, CHUNKS_PER_THREAD * this.size);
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
      ...this.prepare(chunks.map((chunk) => chunk.map((i) => tasks[i]))),
      count: chunks.length,
      areLong: isLong(tasks[0]),
      missing,
      accept: (chunk, found) => settle(chunk, (task, i) => nativeResult(task, found[i])),
      perform: (chunk) => settle(chunk, (task) => perform(task)),
      pulse: () => onDone(done),
    });
    return results;
  }

  close(): void {
    for (const { port } of this.places) port.close();
  }

  /** The results of the first tasks, for as long as they do not seem worth sharing. */
  private startAlone<Kind extends Task, Result>(
    frame: Frame,
    tasks: readonly Kind[],
    perform: (task: Kind) => Result,
    onDone: (count: number) => void,
  ): Result[] {
    const results: Result[] = [];
    const patience = this.patienceFor(frame, tasks[0]);
    const started = performance.now();
    for (let foreseen = 0; results.length < tasks.length && foreseen < patience;) {
      results.push(perform(tasks[results.length]));
      onDone(results.length);
      // Long tasks are alike, so the first ones tell how long all will take.
      foreseen = (performance.now() - started) * (isLong(tasks[0]) ? tasks.length / results.length : 1);
    }
    this.frame!.spent += performance.now() - started;
    return results;
  }

  /** How long to work alone. A batch of depths or a band of levels may be most of the job, but other tasks are short. */
  private patienceFor(frame: Frame, task: Task): number {
    if (this.frame?.own !== frame) this.frame = { own: frame, spent: 0 };
    if ("queries" in task || "levels" in task) return 0;
    const toEarn = LEAST_WORK + frame.records.byteLength / BYTES_PER_MILLISECOND - this.frame.spent;
    return this.frame.shared ? (isLong(task) ? 0 : HEAD_START) : Math.max(HEAD_START, toEarn);
  }

  private prepare(parcels: Task[][]): Pick<Call, "notice" | "publish"> {
    const head = { call: ++this.calls, counters: sharedIntegers(4) };
    if (!parcels.every((parcel) => parcel.every(isCellQuestion))) {
      head.counters[PUBLISHED] = parcels.length;
      return { notice: { ...head, chunks: shareable(parcels) }, publish: () => {} };
    }
    const questions = parcels as CellQuestion[][];
    const starts = [0];
    for (const parcel of questions)
      starts.push(parcel.reduce((end, question) => end + packedLength(question), starts[starts.length - 1]));
    const bytes = 8 * starts[questions.length];
    if (!this.board || this.board.buffer.byteLength < bytes)
      this.board = new Board(new SharedArrayBuffer(2 * bytes));
    const { board, shelf } = this;
    shelf.reserve(questions.flatMap((parcel) => parcel.map(({ cell }) => cell.list)));
    return {
      notice: { ...head, chunks: { buffer: board.buffer, starts, shelf: shelf.integers } },
      publish: (chunk) => board.write(questions[chunk], starts[chunk], shelf),
    };
  }

  private lead(call: Call): void {
    const { counters } = call.notice;
    try {
      this.workThrough(call);
      this.awaitRest(call);
    } finally {
      Atomics.store(counters, ENDED, 1);
      // A helper that has not delivered may still be reading.
      if (Atomics.load(counters, CLAIMED) > 0 && (this.lost > 0 || call.missing.size > 0))
        this.board = undefined;
    }
  }

  /**
   * Helpers claim chunks from the front, and the leader takes them from the back. Only the helpers' share of
   * what is left is published, so most of the leader's chunks are never packed. Long tasks are all published at
   * once: packing is a small part of their cost, and no helper then runs dry while the leader is busy with one.
   */
  private workThrough(call: Call): void {
    const { counters } = call.notice;
    const share = call.areLong ? 1 : 1 - 1 / this.size;
    let published = counters[PUBLISHED];
    for (let back = call.count; ;) {
      this.announce(call.notice);
      const claimed = Atomics.load(counters, CLAIMED);
      while (published < back && published - claimed < share * (back - claimed)) {
        call.publish(published);
        Atomics.store(counters, PUBLISHED, ++published);
        ring(this.bell!);
      }
      const chunk = published < back ? --back : claim(counters);
      if (chunk < 0) return;
      call.perform(chunk);
      this.collect(call);
    }
  }

  /** Tasks can be done twice, so if a helper is lost the leader does all that are missing. */
  private awaitRest(call: Call): void {
    const { counters } = call.notice;
    for (;;) {
      const delivered = Atomics.load(counters, DELIVERED);
      this.collect(call);
      const [chunk] = call.missing;
      if (chunk === undefined) return;
      if (this.lost > 0) call.perform(chunk);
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

function isLong(task: Task): boolean {
  return "focus" in task || ("cell" in task && task.cell.list.length >= LONG_LIST);
}
