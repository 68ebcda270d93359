import { expect } from "chai";
import { bagplotSpec, depthSpec, outlierSpec } from "../../src/plot/index.js";
import { findOutliers } from "../../src/robust/index.js";
import { animals, cloud, draw, normalRows } from "./helpers.js";

/** The rectangle of a name on the page, for a font of average width. */
function boxOf({ x, y, dx, dy, align, text }) {
  const width = 5.5 * text.length;
  const left = x + dx - { left: 0, center: width / 2, right: width }[align];
  return { left, right: left + width, top: y + dy - 5, bottom: y + dy + 5 };
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

describe("the names of outliers", () => {
  it("are the dinosaurs', among the animals on log axes", async () => {
    const { of } = await draw(bagplotSpec(animals, { log: ["body", "brain"], label: "name" }));
    expect(of("name").map(({ text }) => text)).to.have.members([
      "Dipliodocus",
      "Triceratops",
      "Brachiosaurus",
    ]);
  });

  it("cover neither each other nor an outlier, stay in the panel, and go to the farthest first", async () => {
    const crowd = normalRows(40, 2, 5).map(([x, y]) => [12 + x, 12 + y]);
    const points = [...normalRows(200), ...crowd, [-30, 30], [-30, 30]];
    const rows = points.map(([x, y], i) => ({ x, y, name: `station ${i}` }));
    const { of, texts } = await draw(
      outlierSpec(rows, { rule: "distance", label: "name", width: 400, height: 300 }),
    );
    const boxes = of("name").map(boxOf);
    const symbols = of("outlier").map(({ x, y }) => ({
      left: x - 3,
      right: x + 3,
      top: y - 3,
      bottom: y + 3,
    }));
    expect(boxes.length).to.be.above(8);
    boxes.forEach((box, i) => {
      expect([...boxes.slice(0, i), ...symbols].filter((other) => overlap(box, other))).to.deep.equal([]);
      expect(Math.min(box.left, box.top, 400 - box.right, 300 - box.bottom)).to.be.at.least(0);
    });
    expect(of("name").map(({ text }) => text)).to.include.members(["station 240", "station 241"]);
    expect(texts).to.include(
      `There is room to name ${boxes.length} of ${findOutliers(points).outliers.length} outliers.`,
    );
  });

  it("join several columns, stay text, and are cut short only beside the point", async () => {
    const rows = cloud.map(([x, y], id) => ({ x, y, id, name: "</script>' + datum.x + ' and so on" }));
    const { of } = await draw(bagplotSpec(rows, { label: ["id", "name"] }));
    expect(of("name")[0].text).to.equal("8, </script>' + datum.x +…");
    expect(of("outlier")[0].tooltip).to.include("8, </script>' + datum.x + ' and so on");
  });

  it("are in the tooltip of every row", async () => {
    const { of } = await draw(depthSpec(animals, { label: "name" }));
    expect(of("point").find(({ datum }) => datum.row === 1).tooltip).to.include(" · Cow · ");
  });
});
