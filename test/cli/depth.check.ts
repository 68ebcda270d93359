import { expect } from "chai";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { bootstrapMedian, byGroup } from "../../dist/batch/index.js";
import { tukeyMedian } from "../../dist/index.js";
import { ENDLESS, normalRows } from "../parallel/support.js";
import { asJson, csvOf, cwd, MAIN, output, read, run, SQUARES, useFolder, write } from "./support.js";

describe("the depth commands, at length", function () {
  this.timeout(200_000);
  useFolder();

  it("give the same depths and median when threads join a long job", () => {
    write("long.csv", csvOf("x,y,z", normalRows(4000, 3)));
    write("wide.csv", csvOf("w,x,y,z", normalRows(3000, 4)));
    for (const line of ["depth long.csv", "median wide.csv"])
      expect(output(`${line} --workers 3`)).to.equal(output(`${line} --workers 1`));
  });

  it("print the library's results as JSON", async () => {
    const rows = normalRows(60, 2, 1, 1).map(([x, y], i) => ({ g: "ab"[i % 2], x, y }));
    write("rows.json", JSON.stringify(rows));
    const cases = [
      ["median --strategy recursive --seed 3", tukeyMedian(rows, { strategy: "recursive", seed: 3 })],
      ["bagplot --by g --factor 1.5 --workers 1", await byGroup("bagplot", rows, { by: "g", factor: 1.5 })],
      [
        "contours --by g --coverage 0.5 --timeout 99",
        await byGroup("contours", rows, { by: "g", coverage: [0.5] }),
      ],
      [
        "bootstrap --replicates 20 --confidence 0.5",
        await bootstrapMedian(rows, { replicates: 20, confidence: 0.5 }),
      ],
    ];
    for (const [line, expected] of cases)
      expect(JSON.parse(output(`${line} rows.json --format json`)), line).to.deep.equal(asJson(expected));
  });

  it("give depths in the order of the input, or at other points", () => {
    expect(output("depth squares.csv --by g -f csv")).to.equal(
      "g,row,x,y,depth\na,0,0,0,1\nb,1,1,1,1\na,2,4,0,1\na,3,0,4,1\na,4,4,4,1\na,5,2,2,3\nb,6,,3,\n",
    );
    write("at.csv", "y,x\n2,2\n9,1\n");
    expect(output("depth squares.csv --by g --at at.csv --notion tukey -f csv")).to.equal(
      "g,row,x,y,depth\na,0,2,2,0.6\na,1,1,9,0\nb,0,2,2,0\nb,1,1,9,0\n",
    );
    expect(JSON.parse(output("depth squares.csv --at - -f json", "2,2\n9,1.5\n"))).to.deep.equal([3, 0]);
  });

  it("say when a result is approximate", () => {
    write(
      "wide.csv",
      csvOf(
        "g,a,b,c,d,e,f,h",
        ENDLESS.rows.slice(0, 120).map((row) => ["p", ...row]),
      ),
    );
    for (const line of ["median --time-limit 0.05 --by g", "depth --approximate --by g --workers 2"]) {
      const { stdout, stderr } = run(`${line} wide.csv -f csv`);
      const [names, cells] = stdout.split("\n").map((text) => text.split(","));
      expect(cells[names.indexOf("exact")], line).to.equal("false");
      expect(stderr).to.include("approximate");
    }
  });

  it("say on a picture whether its depths are approximate", () => {
    for (const flags of ["", " --approximate", " --approximate --timeout 99"]) {
      output(`depth squares.csv --plot depths.json${flags}`);
      expect(read("depths.json").includes("approximate"), flags).to.equal(flags !== "");
    }
  });

  it("refuse bad requests with one message, before any work", () => {
    const cases = [
      ["contours squares.csv --levels 0", "--levels"],
      ["bagplot squares.csv --by g -c x", "two columns"],
      ["median squares.csv -c x -o squares.csv", "also uses"],
      ["median squares.csv -c x -o no-folder/out.csv", "Cannot write no-folder/out.csv"],
      ["median squares.csv --queu=redis://:s3cret@127.0.0.1", "unknown option"],
      ["worker --queue http://:s3cret@127.0.0.1", "redis://"],
    ];
    for (const [line, words] of cases) {
      const { status, stdout, stderr } = run(line);
      expect([status, stdout], line).to.deep.equal([2, ""]);
      expect(stderr).to.include(words).and.not.include("s3cret");
    }
    expect(read("squares.csv")).to.equal(SQUARES);
  });

  it("say what to install for a queue", () => {
    const hook = `export const resolve = (name, context, next) => next(name.replace("bullmq", "absent-bullmq"), context);`;
    write("hook.mjs", hook);
    write("hide.mjs", `(await import("node:module")).register("./hook.mjs", import.meta.url);`);
    const node = ["--import", pathToFileURL(join(cwd, "hide.mjs")).href];
    const { status, stderr } = run("median squares.csv --queue redis://127.0.0.1:1", "", node);
    expect(status).to.equal(2);
    expect(stderr).to.include("npm install bullmq ioredis");
  });

  describe("when they are stopped", () => {
    const LINE = "median many.csv --by g --workers 2 --checkpoint job.ckpt -o out.json";
    let expected;
    before(() => {
      write(
        "many.csv",
        csvOf(
          "g,x,y",
          normalRows(6000, 2, 9, 2).map((row, i) => [i % 300, ...row]),
        ),
      );
      expected = output("median many.csv --by g --workers 1 -f json");
    });

    it("leave the old output, and carry on to the same result after Ctrl-C and a kill", async () => {
      write("out.json", "old");
      const lines = () => (existsSync(join(cwd, "job.ckpt")) ? read("job.ckpt").split("\n").length : 2);
      for (const signal of ["SIGINT", "SIGKILL"]) {
        const before = Math.max(2, lines());
        const child = spawn(process.execPath, [MAIN, ...LINE.split(" ")], { cwd, stdio: "ignore" });
        const exit = once(child, "exit");
        while (lines() <= before && child.exitCode === null) await sleep(2);
        child.kill(signal);
        expect(await exit).to.deep.equal([null, signal]);
        expect(read("out.json")).to.equal("old");
      }
      expect(run(LINE).stderr).to.include("Carrying on from job.ckpt");
      expect(read("out.json")).to.equal(expected);
    });

    it("leave no draft behind if Ctrl-C comes while they write", async () => {
      const script = `import { writeWhole } from "${pathToFileURL(resolve("dist/io/output/write.js"))}";
        async function* slowly() { process.kill(process.pid, "SIGINT"); yield await new Promise((go) => setTimeout(go, 60000)); }
        await writeWhole("never.csv", slowly());`;
      const before = readdirSync(cwd);
      expect(spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd }).signal).to.equal(
        "SIGINT",
      );
      expect(readdirSync(cwd)).to.deep.equal(before);
    });
  });
});
