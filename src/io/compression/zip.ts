import { unzipSync } from "fflate";
import { crc32 } from "node:zlib";
import { checkWholeSize } from "../source/bytes.js";
import { blamingFile } from "../source/failure.js";

/** Each entry of an archive's directory starts with this, and has the file's checksum so many bytes on. */
const ENTRY_MARK = "PK\x01\x02";
const CHECKSUM_OFFSET = 16;

/** The files in a zip archive. */
export interface Archive {
  readonly names: readonly string[];
  /** Unpacks one of the files, and verifies its checksum. */
  read(name: string): Promise<Buffer>;
}

/** Lists an archive, and unpacks nothing yet. `file` is its name in messages. */
export async function openZip(bytes: Buffer, file: string): Promise<Archive> {
  const attempt = <Result>(work: () => Result): Promise<Result> =>
    blamingFile(file, "a workbook or a zip archive without a password", work);
  const sizes = new Map<string, number>();
  await attempt(() => unzipSync(bytes, { filter: (entry) => !sizes.set(entry.name, entry.originalSize) }));
  const read = (name: string): Buffer => {
    if (!sizes.has(name)) throw new Error(`it lacks ${name}`);
    checkWholeSize(sizes.get(name)!, `${name} in ${file}`);
    const [contents] = Object.values(unzipSync(bytes, { filter: (entry) => entry.name === name }));
    if (!listsChecksum(bytes, crc32(contents))) throw new Error(`the checksum of ${name} does not match`);
    return Buffer.from(contents.buffer, contents.byteOffset, contents.length);
  };
  return { names: [...sizes.keys()], read: (name) => attempt(() => read(name)) };
}

/** fflate neither verifies checksums nor reports them. */
function listsChecksum(bytes: Buffer, checksum: number): boolean {
  for (let at = bytes.length - CHECKSUM_OFFSET - 4; at > 0; at--) {
    at = bytes.lastIndexOf(ENTRY_MARK, at, "latin1");
    if (at >= 0 && bytes.readUInt32LE(at + CHECKSUM_OFFSET) === checksum) return true;
  }
  return false;
}
