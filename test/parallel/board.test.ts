import { expect } from "chai";
import { CREW } from "../../src/api/options.js";
import { performer } from "../../src/depth/tasks.js";
import { tukeyMedian } from "../../src/index.js";
import { Board, isCellQuestion, packedLength } from "../../src/parallel/sharing/board.js";
import { chunksOf } from "../../src/parallel/sharing/chunks.js";
import { nativeResult, nativeTask } from "../../src/parallel/sharing/rehydrate.js";
import { shareable } from "../../src/parallel/sharing/shared.js";
import { Shelf } from "../../src/parallel/sharing/shelf.js";
import { normalRows } from "./support.js";

describe("tasks in shared memory", function () {
  this.timeout(60_000);

  it("are dealt once each, and get the same answers from a helper as from the leader", () => {
    let answers = 0;
    const shelf = new Shelf();
    const share = (frame, tasks, perform) => {
      expect(
        chunksOf(tasks, 0, 7)
          .flat()
          .toSorted((a, b) => a - b),
      ).to.deep.equal([...tasks.keys()]);
      const results = tasks.map((task) => perform(task));
      if (!tasks.every(isCellQuestion)) return results;
      const end = tasks.reduce((sum, task) => sum + packedLength(task), 3);
      const board = new Board(new SharedArrayBuffer(8 * end));
      shelf.reserve(tasks.map(({ cell }) => cell.list));
      expect(board.write(tasks, 3, shelf)).to.equal(end);
      const help = performer(structuredClone(shareable(frame)));
      expect(board.read(3, end, shelf.integers).map((task) => help(task))).to.deep.equal(results);
      answers += results.flat().length;
      return results;
    };
    for (const rows of [normalRows(3000, 2), normalRows(200, 3, 2, 1)])
      tukeyMedian(rows, { [CREW]: { size: 2, share } });
    expect(answers).to.be.above(0);
  });

  it("lose nothing when they and their results are cloned and made afresh", () => {
    const seen = new Set();
    const share = (frame, tasks, perform) => {
      const help = performer(structuredClone(shareable(frame)));
      return tasks.map((task) => {
        const result = perform(task);
        const sent = isCellQuestion(task) ? task : nativeTask(structuredClone(shareable(task)));
        const received = nativeResult(task, structuredClone(help(sent)));
        expect(received).to.deep.equal(result);
        seen.add(["focus", "first", "cell"].find((key) => key in task));
        for (const witness of result.witnesses ?? [])
          seen.add(["through", "offset"].find((key) => key in witness));
        return received;
      });
    };
    for (const rows of [normalRows(4500, 3), normalRows(20, 4), normalRows(400, 3, 2, 0)]) {
      const median = tukeyMedian(rows, { [CREW]: { size: 2, share } });
      expect(median).to.deep.equal(tukeyMedian(rows));
    }
    expect([...seen]).to.have.members(["focus", "first", "cell", "through", "offset"]);
  });
});
