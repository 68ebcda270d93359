import { createHash } from "node:crypto";
import {
  appendFileSync,
  closeSync,
  createReadStream,
  fdatasyncSync,
  fstatSync,
  openSync,
  readSync,
} from "node:fs";
import { createInterface } from "node:readline";
import { InputError } from "../core/errors.js";
import { describeFailure, isSystemError } from "../io/source/failure.js";
import type { CheckedGroup } from "../api/by-group.js";
import type { Unit } from "./unit.js";
import { decode, encode, VERSION } from "./codec.js";

const FORMAT = "halfspace-checkpoint";
const FORMAT_VERSION = 1;
const LONGEST_HEADER = 1024;
const CHECKSUM_LENGTH = 16;
/** Milliseconds between flushes to the disk, which matter only if the machine itself goes down. */
const SYNC_INTERVAL = 5000;

/** What decides the results of a batch. */
export interface Identity {
  analysis: string;
  groups: readonly CheckedGroup[];
  settings: object;
}

type Header = Record<string, string | number>;
type Saved = [group: number, part: number, result: unknown];

/**
 * A file of finished results: a header, then a line for each bundle. It is only ever appended to, and a line
 * counts only if it matches its checksum, so a kill in the middle of a write loses just that line.
 */
export class Checkpoint {
  private readonly saved = new Map<string, unknown>();
  private synced = performance.now();

  private constructor(
    private readonly path: string,
    private readonly file: number,
  ) {}

  /** Starts the file, or reads it. Refuses, and leaves as it is, one that belongs to anything else. */
  static async open(path: string, identity: Identity): Promise<Checkpoint> {
    const checkpoint = new Checkpoint(
      path,
      explaining(path, () => openSync(path, "a+")),
    );
    try {
      if (explaining(path, () => checkpoint.begin(headerOf(identity)))) await checkpoint.load();
      return checkpoint;
    } catch (error) {
      checkpoint.close();
      throw error;
    }
  }

  /** The number of results that the file held, and that have not been recalled. */
  get size(): number {
    return this.saved.size;
  }

  /** Hands over the unit's result if the file has it, and says whether it does. */
  recall(unit: Unit, use: (unit: Unit, result: unknown) => void): boolean {
    const key = `${unit.group} ${unit.part}`;
    if (this.saved.has(key)) use(unit, this.saved.get(key));
    return this.saved.delete(key);
  }

  record(results: readonly { unit: Unit; result: unknown }[]): void {
    if (results.length === 0) return;
    const text = encode(results.map(({ unit, result }): Saved => [unit.group, unit.part, result]));
    explaining(this.path, () => {
      appendFileSync(this.file, `${checksum(text)} ${text}\n`);
      if (performance.now() - this.synced < SYNC_INTERVAL) return;
      fdatasyncSync(this.file);
      this.synced = performance.now();
    });
  }

  close(): void {
    closeSync(this.file);
  }

  /** Leaves the file with a whole header and a whole last line. Says whether it may hold results. */
  private begin(header: Header): boolean {
    const stats = fstatSync(this.file);
    if (!stats.isFile()) throw refusal(this.path, "is not an ordinary file");
    const wanted = `${JSON.stringify(header)}\n`;
    const start = this.textAt(0, LONGEST_HEADER);
    if (wanted.startsWith(start)) {
      appendFileSync(this.file, wanted.slice(start.length));
      return false;
    }
    if (!start.startsWith(wanted)) throw refusal(this.path, mismatch(start.split("\n")[0], header));
    if (this.textAt(stats.size - 1, 1) !== "\n") appendFileSync(this.file, "\n");
    return true;
  }

  private textAt(position: number, length: number): string {
    const bytes = Buffer.alloc(length);
    return bytes.toString("latin1", 0, readSync(this.file, bytes, 0, length, position));
  }

  private async load(): Promise<void> {
    for await (const line of createInterface({ input: createReadStream(this.path) })) {
      const text = line.slice(CHECKSUM_LENGTH + 1);
      if (!line.startsWith(checksum(text))) continue;
      for (const [group, part, result] of decode(text) as Saved[]) this.saved.set(`${group} ${part}`, result);
    }
  }
}

function headerOf({ analysis, groups, settings }: Identity): Header {
  const data = createHash("sha256");
  for (const { key, rows, table } of groups) {
    const labels = Object.entries(key).map(([name, label]) => [
      name,
      typeof label,
      label instanceof Date ? +label : `${label}`,
    ]);
    const { columns = [], weights, rows: used, weightless, names } = table ?? {};
    const arrays = [rows, used, weights, ...columns, weightless?.rows, ...(weightless?.columns ?? [])];
    data.update(JSON.stringify([labels, names, arrays.map((array) => array?.length)]));
    for (const array of arrays) if (array) data.update(array);
  }
  // A limit on work only ever turns a result into a failure, and failures are not kept.
  const options = Object.entries({ seed: 1, ...settings })
    .filter(([name, value]) => name !== "workLimit" && value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    halfspace: VERSION,
    analysis,
    data: data.digest("hex"),
    options: createHash("sha256").update(encode(options)).digest("hex"),
  };
}

function mismatch(line: string, wanted: Header): string {
  let found: Partial<Header> | null = null;
  try {
    found = JSON.parse(line) as Header | null;
  } catch {
    // It is refused below.
  }
  if (found?.format !== FORMAT) return "is not a checkpoint";
  if (found.version !== wanted.version) return `has format version ${found.version}, not ${wanted.version}`;
  if (found.halfspace !== wanted.halfspace)
    return `was written by halfspace ${found.halfspace}, not ${VERSION}`;
  if (found.analysis !== wanted.analysis)
    return `is a checkpoint of ${found.analysis}, not of ${wanted.analysis}`;
  if (found.data !== wanted.data) return "was made from other data, columns or groups";
  return found.options !== wanted.options ? "was made with other options" : "has been edited";
}

function checksum(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, CHECKSUM_LENGTH);
}

function refusal(file: string, reason: string): InputError {
  const message = `Cannot carry on from ${file}: it ${reason}. To start afresh, name a new file as the checkpoint.`;
  return new InputError("bad-checkpoint", message, { file });
}

function explaining<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const message = `Cannot write the checkpoint ${file}: ${describeFailure(error)}.`;
    throw new InputError("unwritable-file", message, { file });
  }
}
