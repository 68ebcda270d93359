import { createReadStream, statSync } from "node:fs";
import { InputError } from "../../core/errors.js";
import { describeFailure, isSystemError } from "./failure.js";

/** A stream of bytes whose start has been looked at. */
export interface Bytes {
  /** The first 4,096 bytes at least, or all if there are fewer. */
  head: Buffer;
  /** All the bytes, the head included. It can be read once. */
  chunks: AsyncIterable<Buffer>;
  /** The number of bytes, if that is known before they are read. */
  size?: number;
  /** The ordinary file that holds just these bytes, if there is one. */
  path?: string;
  /** Lets go of the file, if it has not been read to its end. */
  close(): Promise<unknown>;
}

const HEAD_BYTES = 4096;

/** Strings this short are made in the young heap, where they cost far less than larger ones. */
const CHUNK_BYTES = 1 << 16;

/** The most bytes of a file that must be held whole, rather than streamed. */
const MAX_WHOLE_BYTES = 500e6;

/** What messages call a path. */
export function fileName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Opens a file, or standard input for `-`, and undoes gzip. */
export async function openBytes(path: string): Promise<Bytes> {
  const bytes = await peek(rawChunks(path));
  const stats = path === "-" ? undefined : statSync(path, { throwIfNoEntry: false });
  return withoutGzip(stats?.isFile() ? { ...bytes, path, size: stats.size } : bytes, fileName(path));
}

/** As `openBytes`, for a file that is already in memory. */
export async function bytesOf(contents: Buffer, file: string): Promise<Bytes> {
  function* chunks(): Generator<Buffer> {
    for (let at = 0; at < contents.length; at += CHUNK_BYTES) yield contents.subarray(at, at + CHUNK_BYTES);
  }
  return withoutGzip({ ...(await peek(chunks())), size: contents.length }, file);
}

async function withoutGzip(bytes: Bytes, file: string): Promise<Bytes> {
  return bytes.head[0] === 0x1f && bytes.head[1] === 0x8b ? peek(gunzip(bytes.chunks, file)) : bytes;
}

/** Joins all the chunks, for formats that cannot be streamed. */
export async function wholeBytes(bytes: Bytes, file: string, limit = MAX_WHOLE_BYTES): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of bytes.chunks) {
    size += chunk.length;
    checkWholeSize(bytes.size ?? size, file, limit);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

/** Refuses a file that is too large to hold whole. */
export function checkWholeSize(size: number, file: string, limit = MAX_WHOLE_BYTES): void {
  if (size <= limit) return;
  throw new InputError(
    "too-large",
    `${file} is over ${limit / 1e6} MB, the limit for this kind of file. ` +
      "A larger table must be a CSV, JSON Lines or Parquet file that is not zipped.",
    { file },
  );
}

async function* rawChunks(path: string): AsyncGenerator<Buffer> {
  const file = fileName(path);
  try {
    yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new InputError("unreadable-file", `Cannot read ${file}: ${describeFailure(error)}.`, { file });
  }
}

async function* gunzip(chunks: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // A failure at either end destroys the last stream, and so reaches this loop.
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (!isSystemError(error) || !error.code.startsWith("Z_")) throw error;
    throw new InputError("damaged-file", `${file} is a damaged gzip file: ${error.message}.`, { file });
  }
}

async function peek(source: AsyncGenerator<Buffer> | Generator<Buffer>): Promise<Bytes> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head, chunks: chunks(), close: async () => source.return(undefined) };
}
