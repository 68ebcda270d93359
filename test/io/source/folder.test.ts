import { expect } from "chai";
import { parquetWriteBuffer } from "hyparquet-writer";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { newFolder, readPath, refuses } from "../scratch.js";

/** Each file holds the given values of x. */
function folderOf(files) {
  const folder = newFolder();
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      Buffer.from(parquetWriteBuffer({ columnData: [{ name: "x", type: "DOUBLE", data }] })),
    );
  }
  return folder;
}

describe("a folder of Parquet", () => {
  it("has columns in its paths, and its writer's records are passed over", async () => {
    const folder = folderOf({
      "year=9/g=a/part-0.snappy.parquet": [1, 2],
      "year=10/g=__HIVE_DEFAULT_PARTITION__/000000_0": [3],
      "year=10/g=b/.part-0.parquet.crc": [4],
      "_temporary/part-0.parquet": [5],
      _SUCCESS: [6],
      "notes.txt": [7],
    });
    const { data, notes } = await readPath(folder, { by: ["g"] });
    expect(data).to.deep.equal({ x: [1, 2, 3], year: [9, 9, 10], g: ["a", "a", null] });
    expect(notes).to.include("notes.txt");
  });

  it("is refused if a log says which of its files count", async () => {
    for (const log of ["_delta_log/0.json", "metadata/v1.metadata.json"]) {
      await refuses(readPath(folderOf({ "a.parquet": [1], [log]: [0] })), "unreadable-file", "deleted rows");
    }
  });
});
