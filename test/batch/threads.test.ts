import { expect } from "chai";
import { ThreadRunner } from "../../src/batch/threads.js";
import { WorkerError } from "../../src/parallel/failure.js";
import { rejection } from "../parallel/support.js";

/** A scheduler whose thread hangs or dies, without a word, on a bundle that holds such a request. */
const scheduler = {
  size: 1,
  run: ({ requests }, { signal, onProgress }) =>
    new Promise((resolve, reject) => {
      onProgress?.({ fraction: 0 });
      if (requests.includes("hang")) signal.addEventListener("abort", () => reject(signal.reason));
      else if (requests.includes("die")) reject(new WorkerError("worker-died", "It died."));
      else resolve(requests.map((result) => ({ result, seconds: 0 })));
    }),
};

describe("a bundle on threads", () => {
  it("loses only the requests that hang or kill their thread", async () => {
    const bundle = { requests: ["a", "hang", "b", "die", "c"], timeout: 0.001 };
    const outcomes = await new ThreadRunner(scheduler).run(bundle, {});
    const summary = outcomes.map(({ result, error }) => result ?? error.code);
    expect(summary).to.deep.equal(["a", "timeout", "b", "worker-died", "c"]);
  });

  it("stops the batch if no thread ever lives", async () => {
    const error = await rejection(new ThreadRunner(scheduler).run({ requests: Array(50).fill("die") }, {}));
    expect(error.code).to.equal("worker-died");
  });
});
