import { expect } from "chai";
import { spawnSync } from "node:child_process";

const ARGS = ["dist/cli/main.js", "median", "datasets/penguins.csv", "-c", "bill_length_mm,body_mass_g"];
// A timeout sends even small groups to threads.
const BATCH = [...ARGS, "--by", "species", "--timeout", "100", "--workers", "2"];

function limited(...args) {
  return spawnSync("sh", ["-c", 'ulimit -v 8000000 && exec "$@"', "sh", process.execPath, ...args], {
    encoding: "utf8",
  });
}

(process.platform === "linux" ? describe : describe.skip)("under a limit on virtual memory", () => {
  it("a batch gives the same result, and says how to get the speed back if it is lost", () => {
    const { status, stdout, stderr } = limited(...BATCH);
    expect(status, stderr).to.equal(0);
    expect(stdout).to.equal(spawnSync(process.execPath, BATCH, { encoding: "utf8" }).stdout);
    // Newer versions of Node manage without the reservation by themselves.
    const isLost = limited("-e", "new WebAssembly.Memory({ initial: 1 })").status !== 0;
    expect(stderr.match(/disable-wasm-trap-handler/g) ?? []).to.have.length(isLost ? 1 : 0);
  });

  it("a pool has no more threads than fit", () => {
    const script =
      'import("./dist/parallel/index.js").then((m) => console.log(m.createPool({ workers: 64 }).workers))';
    expect(Number(limited("-e", script).stdout)).to.be.within(4, 16);
  });
});
