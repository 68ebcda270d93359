import { expect } from "chai";
import lz4 from "lz4js";
import { readFileSync } from "node:fs";
import { decodeLz4Frames, decodeLz4Hadoop } from "../../../src/io/compression/lz4.js";
import { read, refuses } from "../scratch.js";

describe("LZ4", () => {
  it("notices a changed bit in a block that has a checksum", async () => {
    const bytes = readFileSync("test/io/fixtures/cases/polars-lz4.arrow");
    bytes[bytes.indexOf("04224d18", 0, "hex") + 14] ^= 1;
    await refuses(read(bytes), "damaged-file", "checksum");
  });

  it("joins frames, and refuses those of another length than was promised", () => {
    const text = Buffer.from("abc".repeat(100));
    const frame = lz4.compress(text);
    expect(Buffer.from(decodeLz4Frames(Buffer.concat([frame, frame]), 600)).toString()).to.equal(
      "abc".repeat(200),
    );
    for (const size of [299, 301]) expect(() => decodeLz4Frames(frame, size)).to.throw();
  });

  it("is read with or without Hadoop's lengths", () => {
    // One literal, a match of five at distance one, and five literals.
    const block = "11" + "61" + "0100" + "50" + "6263646566";
    const decode = (hex, size) => Buffer.from(decodeLz4Hadoop(Buffer.from(hex, "hex"), size)).toString();
    expect(decode(block, 11)).to.equal("aaaaaabcdef");
    expect(decode(`0000000b0000000a${block}`.repeat(2), 22)).to.equal("aaaaaabcdef".repeat(2));
  });
});
