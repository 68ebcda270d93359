import { expect } from "chai";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readFiles } from "../../src/io/files.js";

const root = mkdtempSync(join(tmpdir(), "halfspace-io-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(root, "t"));

/** Writes a file in a folder of its own, and gives its path. */
export function save(contents, name = "data.csv") {
  const path = join(newFolder(), name);
  writeFileSync(path, contents);
  return path;
}

/** Reads the given contents as a file, with columns as plain arrays and with the notes that were made. */
export function read(contents, options = {}, name = undefined) {
  return readPath(save(contents, name), options);
}

/** As `read`, for a file or a folder that exists. */
export async function readPath(path, options = {}) {
  const notes = [];
  const result = await readFiles([path], { ...options, onNote: (note) => notes.push(note) });
  const data = Object.fromEntries(Object.entries(result.data).map(([key, cells]) => [key, [...cells]]));
  return { ...result, data, notes: notes.join("\n") };
}

/** Checks the columns that some contents give. */
export async function gives(contents, data, options = {}) {
  expect((await read(contents, options)).data, JSON.stringify(contents)).to.deep.equal(data);
}

/** Checks that a promise fails with the given kind of InputError, whose message holds each phrase. */
export async function refuses(promise, code, ...phrases) {
  const error = await promise.then(
    (result) => expect.fail(`accepted: ${JSON.stringify(result)}`),
    (reason) => reason,
  );
  expect(error.name, error.stack).to.equal("InputError");
  expect(error.code, error.message).to.equal(code);
  for (const phrase of phrases) expect(error.message).to.include(phrase);
  return error;
}
