import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../../core/errors.js";
import type { Bytes } from "./bytes.js";

export interface TextOptions {
  /** Any name that iconv-lite knows. By default UTF-8, UTF-16, UTF-32 and Windows-1252 are told apart. */
  encoding?: string;
  /** Told of each guess that the user may want to correct. */
  onNote?: (note: string) => void;
}

// UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
const MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
  ["efbbbf", "utf-8"],
];

/** Decodes bytes into pieces of text, without any byte-order mark. A mark outranks `options.encoding`. */
export async function* decode(bytes: Bytes, file: string, options: TextOptions = {}): AsyncGenerator<string> {
  const start = bytes.head.toString("hex", 0, 4);
  const encoding =
    MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? options.encoding ?? unmarkedUtf16(bytes.head);
  const pieces =
    encoding === undefined || /^utf-?8$/i.test(encoding)
      ? decodeUtf8(bytes.chunks, file, encoding === undefined, options.onNote)
      : decodeNamed(bytes.chunks, encoding);
  let atStart = true;
  for await (const piece of pieces) {
    if (piece === "") continue;
    if (atStart && isBinary(piece.slice(0, 4096))) {
      throw new InputError("unknown-format", `${file} is not text, nor any other format that can be read.`, {
        file,
      });
    }
    yield atStart ? piece.replace(/^\uFEFF+/, "") : piece;
    atStart = false;
  }
}

/** Text may have a stray control character, or cells padded with zeros, but not many kinds of them. */
function isBinary(start: string): boolean {
  return new Set(start.match(/[^\t-\r -\uffff]/g)).size > 3;
}

/** Digits, delimiters and line ends have a zero high byte in UTF-16, and other text has no zeros at all. */
function unmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const length = Math.min(head.length, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i & 1]++;
  if (Math.abs(zeros[0] - zeros[1]) < length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function* decodeNamed(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) {
    throw new InputError(
      "bad-option",
      `Unknown encoding "${encoding}". Try utf-8, utf-16le, windows-1252, macintosh or shift_jis.`,
      { value: encoding },
    );
  }
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of chunks) yield decoder.write(chunk);
  yield decoder.end() ?? "";
}

/** UTF-8; or, if `mayGuess` and the first bytes outside ASCII are not UTF-8, Windows-1252. */
async function* decodeUtf8(
  chunks: AsyncIterable<Buffer>,
  file: string,
  mayGuess: boolean,
  onNote: TextOptions["onNote"],
): AsyncGenerator<string> {
  let decodeLegacy: ((chunk: Buffer) => string) | undefined;
  for await (const chunk of endingInAscii(chunks)) {
    if (isAscii(chunk)) {
      yield chunk.toString("latin1");
    } else if (decodeLegacy) {
      yield decodeLegacy(chunk);
    } else if (isUtf8(chunk)) {
      mayGuess = false;
      yield chunk.toString("utf8");
    } else if (mayGuess) {
      // Node's own TextDecoder gets 0x80 to 0x9F wrong, the euro sign among them.
      const { default: iconv } = await import("iconv-lite");
      decodeLegacy = (bytes) => iconv.decode(bytes, "windows-1252");
      onNote?.(`${file} is not UTF-8, so it is read as Windows-1252. If that is wrong, give --encoding.`);
      yield decodeLegacy(chunk);
    } else {
      throw new InputError(
        "bad-encoding",
        `${file} is not UTF-8 throughout. Save it in one encoding, or name its encoding with --encoding.`,
        { file },
      );
    }
  }
}

/** The same bytes, cut so that no UTF-8 character spans two chunks. */
async function* endingInAscii(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let carried: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.findLastIndex((byte) => byte < 0x80) + 1;
    if (end > 0) {
      yield carried.length > 0 ? Buffer.concat([...carried, chunk.subarray(0, end)]) : chunk.subarray(0, end);
      carried = [];
    }
    if (end < chunk.length) carried.push(chunk.subarray(end));
  }
  yield Buffer.concat(carried);
}
