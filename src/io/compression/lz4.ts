// The three wrappings of LZ4 blocks that tables use. lz4js decodes the blocks, but misplaces the checksums of a
// frame, so frames are read here: https://github.com/lz4/lz4/blob/dev/doc/lz4_Frame_format.md
import lz4 from "lz4js";
import xxh32 from "lz4js/xxh32.js";

const FRAME_MAGIC = 0x184d2204;
const FLAG = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksums: 16 };
const STORED_BLOCK = 2 ** 31;

/** Decodes the frames of an Arrow buffer, and verifies the checksums that they have. */
export function decodeLz4Frames(input: Uint8Array, size: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const output = new Uint8Array(size);
  let [at, written] = [0, 0];
  const nextWord = (): number => view.getUint32((at += 4) - 4, true);
  const verify = (bytes: Uint8Array): void => {
    if (xxh32.hash(0, bytes, 0, bytes.length) !== nextWord())
      throw new Error("an LZ4 checksum does not match");
  };
  while (written < size) {
    if (nextWord() !== FRAME_MAGIC) throw new Error("an LZ4 frame is missing");
    const [flags, frameStart] = [input[at], written];
    if (flags & FLAG.dictionary) throw new Error("an LZ4 frame needs a dictionary");
    at += flags & FLAG.contentSize ? 11 : 3;
    for (let word = nextWord(); word !== 0; word = nextWord()) {
      const block = input.subarray(at, (at += word % STORED_BLOCK));
      if (flags & FLAG.blockChecksums) verify(block);
      if (word >= STORED_BLOCK) output.set(block, (written += block.length) - block.length);
      else written = lz4.decompressBlock(block, output, 0, block.length, written);
    }
    if (flags & FLAG.contentChecksum) verify(output.subarray(frameStart, written));
  }
  return filled(output, written);
}

/** Decodes one bare block, which Parquet calls LZ4_RAW. */
export function decodeLz4Block(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return filled(output, lz4.decompressBlock(input, output, 0, input.length, 0));
}

/** Decodes what Parquet calls LZ4. Hadoop puts two lengths before each block, and other writers give one bare block. */
export function decodeLz4Hadoop(input: Uint8Array, size: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const blocks: { bytes: Uint8Array; size: number }[] = [];
  let at = 0;
  while (at + 8 < input.length) {
    const [size, length] = [view.getUint32(at), view.getUint32(at + 4)];
    blocks.push({ size, bytes: input.subarray(at + 8, (at += 8 + length)) });
  }
  const isHadoop = at === input.length && blocks.reduce((sum, block) => sum + block.size, 0) === size;
  if (!isHadoop) return decodeLz4Block(input, size);
  return new Uint8Array(Buffer.concat(blocks.map((block) => decodeLz4Block(block.bytes, block.size))));
}

function filled(output: Uint8Array, written: number): Uint8Array {
  if (written !== output.length) throw new Error("LZ4 data has the wrong length");
  return output;
}
