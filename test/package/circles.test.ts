import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

describe("the linter's search for circles", () => {
  it("finds those of types, of late imports and of folders, and no others", () => {
    const root = mkdtempSync(join(tmpdir(), "halfspace-circles-"));
    for (const [path, text] of Object.entries({
      "pair/a.ts": 'import type { B } from "./b.js";',
      "pair/b.ts": 'await import("./a.js");',
      "left/a.ts": 'export * from "../right/a.js";',
      "right/b.ts": 'import "../left/b.js";',
      "top.ts": 'import "./left/a.js"; import "./right/b.js"; import "./base.js";',
      "base.ts": '// import "./top.js";',
    })) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    const { status, stderr } = spawnSync(process.execPath, ["scripts/circles.js", root], {
      encoding: "utf8",
    });
    rmSync(root, { recursive: true });
    expect(status).to.equal(1);
    expect(stderr.match(/\S+ imports \S+\.ts/g)).to.have.members([
      "pair/a.ts imports pair/b.ts",
      "pair/b.ts imports pair/a.ts",
      "left/a.ts imports right/a.ts",
      "right/b.ts imports left/b.ts",
    ]);
  });
});
