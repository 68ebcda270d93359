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
import type { Store, Unit } from "./unit.js";
import { decode, encode, VERSION } from "./codec.js";
import { dataHash, type Identity, settingsHashes } from "./identity.js";

const FORMAT = "halfspace-checkpoint";
/** It covers the hashes, the fields of each result, and how a bootstrap is cut into parts. Files of every version must stay readable. */
const FORMAT_VERSION = 1;
const LONGEST_HEADER = 1024;
const CHECKSUM_LENGTH = 16;
/** Milliseconds between flushes to the disk, which matter only if the machine itself goes down. */
const SYNC_INTERVAL = 5000;

/** The first line of the file. `halfspace`, the version that began it, is only for people to read. */
interface Header {
  format: string;
  version: number;
  halfspace: string;
  analysis: string;
  data: string;
  options: string;
}

type Saved = [group: number, part: number, result: unknown];

/**
 * A file of finished results: a header, then a line for each bundle. It is only ever appended to, and a line
 * counts only if it matches its checksum, so a kill in the middle of a write loses just that line.
 */
export class Checkpoint implements Store {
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
      if (explaining(path, () => checkpoint.begin(identity))) await checkpoint.load();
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
  private begin(identity: Identity): boolean {
    const stats = fstatSync(this.file);
    if (!stats.isFile()) throw refusal(this.path, "is not an ordinary file");
    const hashes = settingsHashes(identity);
    const header = headerOf(identity, hashes[0]);
    const wanted = `${JSON.stringify(header)}\n`;
    const start = this.textAt(0, LONGEST_HEADER);
    if (wanted.startsWith(start)) {
      appendFileSync(this.file, wanted.slice(start.length));
      return false;
    }
    const reason = mismatch(start.split("\n")[0], header, hashes);
    if (reason) throw refusal(this.path, reason);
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

function headerOf(identity: Identity, options: string): Header {
  const { analysis } = identity;
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    halfspace: VERSION,
    analysis,
    data: dataHash(identity),
    options,
  };
}

/** Why a header is not that of the batch, if it is not. `options` are the hashes that stand for its settings. */
function mismatch(line: string, wanted: Header, options: readonly unknown[]): string | undefined {
  let found: Partial<Header> | null = null;
  try {
    found = JSON.parse(line) as Header | null;
  } catch {
    // It is refused below.
  }
  if (found?.format !== FORMAT) return "is not a checkpoint";
  if (found.version !== wanted.version) return `has format version ${found.version}, not ${wanted.version}`;
  if (found.analysis !== wanted.analysis)
    return `is a checkpoint of ${found.analysis}, not of ${wanted.analysis}`;
  if (found.data !== wanted.data) return "was made from other data, columns or groups";
  return options.includes(found.options) ? undefined : "was made with other options";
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
