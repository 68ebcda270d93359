import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const MAIN = resolve("dist/cli/main.js");
export const SQUARES = "g,x,y\na,0,0\nb,1,1\na,4,0\na,0,4\na,4,4\na,2,2\nb,NA,3\n";

export let cwd;
export const write = (name, text) => writeFileSync(join(cwd, name), text);
export const read = (name) => readFileSync(join(cwd, name), "utf8");
export const csvOf = (header, rows) => [header, ...rows, ""].join("\n");
export const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, x) => (ArrayBuffer.isView(x) ? [...x] : x)));

export function run(line, input = "", node = []) {
  const options = { cwd, input, encoding: "utf8", maxBuffer: Infinity, timeout: 100_000 };
  return spawnSync(process.execPath, [...node, MAIN, ...line.split(" ")], options);
}

export function output(line, input = "") {
  const { status, stdout, stderr } = run(line, input);
  expect(status, stderr).to.equal(0);
  return stdout;
}

/** Gives the tests of the present suite a folder to run in, which holds squares.csv. */
export function useFolder() {
  before(() => {
    cwd = mkdtempSync(join(tmpdir(), "halfspace-"));
    write("squares.csv", SQUARES);
  });
  after(() => rmSync(cwd, { recursive: true }));
}
