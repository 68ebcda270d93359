import { expect } from "chai";
import { escapeXml, fitView, svgDocument, svgElement, svgText } from "../../src/core/svg.js";

describe("svg", () => {
  it("keeps users' words as text", () => {
    expect(svgText("<b>&", { id: '"x' })).to.equal('<text id="&#34;x">&#60;b&#62;&#38;</text>');
    expect(escapeXml("a\u0000\ud800é😀")).to.equal("a\ufffd\ufffdé😀");
  });

  it("rounds numbers and leaves out undefined attributes", () => {
    expect(svgElement("circle", { r: 1 / 3, fill: undefined })).to.equal('<circle r="0.333333"/>');
    expect(svgDocument(10, 20, [])).to.contain('viewBox="0 0 10 20"');
  });

  it("fits points with y up and equal scales", () => {
    const frame = { x: 10, y: 0, width: 100, height: 100 };
    const view = fitView(
      [
        [0, 0],
        [2, 1],
      ],
      frame,
    );
    expect([view.toPage([0, 0]), view.toPage([2, 1])]).to.deep.equal([
      [10, 75],
      [110, 25],
    ]);
    expect(fitView([[3, 3]], frame).toPage([3, 3])).to.deep.equal([60, 50]);
  });
});
