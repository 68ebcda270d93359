import { expect } from "chai";
import { seededRandom, shuffle } from "../../../src/core/random.js";
import { parseEdgeList } from "../../../src/mobius/graphs/edge-list.js";
import { coinGraph, InputError } from "../../../src/mobius/index.js";
import { drawCoins } from "../../../src/mobius/pictures/coins.js";
import { arc, randomTriangles, tube, unit } from "../shapes.js";
import { expectCoins, pairsOf } from "./valid-coins.js";

const PHI = (1 + Math.sqrt(5)) / 2;
const signs = ([x, ...rest]) =>
  x === undefined
    ? [[]]
    : [...new Set([x, 0 - x])].flatMap((first) => signs(rest).map((tail) => [first, ...tail]));
const turns = ([x, y, z]) =>
  [
    [x, y, z],
    [y, z, x],
    [z, x, y],
  ].flatMap(signs);
const SOLIDS = {
  tetrahedron: signs([1, 1, 1]).filter(([x, y, z]) => x * y * z > 0),
  octahedron: turns([1, 0, 0]),
  cube: signs([1, 1, 1]),
  icosahedron: turns([0, 1, PHI]),
  dodecahedron: [...signs([1, 1, 1]), ...turns([0, 1 / PHI, PHI])],
};
const sidesOf = (faces) =>
  [...new Set(faces.flatMap((face) => face.map((v, i) => [v, face.at(i - 1)].sort().join())))].map((key) =>
    key.split(",").map(Number),
  );

/** A connected part of a random triangulation: a spanning tree, and a share of the other edges. */
function randomPlanarEdges(count, share, random) {
  let piece = Array.from({ length: count }, (_, v) => v);
  return shuffle(sidesOf(randomTriangles(count, random)), random).filter(([u, v]) => {
    const [first, second] = [piece[u], piece[v]];
    piece = piece.map((label) => (label === first ? second : label));
    return first !== second || random() < share;
  });
}

describe("coinGraph", () => {
  for (const [name, corners] of Object.entries(SOLIDS)) {
    it(`gives the ${name} equal coins, from its edges or its faces`, () => {
      const angles = pairsOf(corners.length).map(([u, v]) => arc(unit(corners[u]), unit(corners[v])));
      const least = Math.min(...angles);
      const coins = coinGraph({ edges: pairsOf(corners.length).filter((_, i) => angles[i] < least + 1e-9) });
      const faces = coins.faces.slice(1).map((face, f) => (f % 2 ? face.toReversed() : face));
      for (const result of [coins, coinGraph({ faces })]) {
        expectCoins(result);
        expect(result.polyhedron.vertices).to.have.length(corners.length);
        for (const { radius } of result.sphere) expect(radius).to.be.closeTo(least / 2, 1e-11);
      }
    });
  }

  it("packs random planar graphs, from trees to triangulations", () => {
    const random = seededRandom(5);
    for (let count = 3; count < 40; count++) {
      const edges = randomPlanarEdges(count, (count % 5) / 4, random);
      const coins = coinGraph({ edges });
      expect(coins.edges).to.have.length(edges.length);
      expectCoins(coins);
    }
  });

  it("has a polyhedron exactly if no two vertices cut the graph", () => {
    const random = seededRandom(8);
    const answers = new Set();
    for (let trial = 0; trial < 40; trial++) {
      const edges = randomPlanarEdges(7, 0.95, random);
      const isCut = (pair) => {
        const reached = new Set([[0, 1, 2].find((v) => !pair.includes(v))]);
        for (const v of reached)
          for (const ends of edges)
            if (ends.includes(v)) ends.filter((w) => !pair.includes(w)).forEach((w) => reached.add(w));
        return reached.size < 5;
      };
      const hasCut = pairsOf(7).some(isCut);
      expect(coinGraph({ edges }).polyhedron === null).to.equal(hasCut);
      answers.add(hasCut);
    }
    expect(answers.size).to.equal(2);
  });

  it("counts a tree's one face in the singular", () => {
    expect(
      drawCoins(
        coinGraph({
          edges: [
            [0, 1],
            [1, 2],
          ],
        }),
      ),
    ).to.include("3 vertices, 2 edges and 1 face.");
  });

  it("keeps the caller's names, and adds a missing outer face", () => {
    const faces = Object.freeze(
      [
        ["hub", "a", "b"],
        ["hub", "b", "c"],
        ["hub", "c", "d"],
        ["hub", "d", "a"],
      ].map(Object.freeze),
    );
    const coins = coinGraph({ faces });
    expect(coins.names).to.deep.equal(["hub", "a", "b", "c", "d"]);
    expect(coins.faces[coins.outerFace]).to.have.members([1, 2, 3, 4]);
    expect(coinGraph({ faces: [[30, 4, 100]] }).names).to.deep.equal([4, 30, 100]);
  });

  it("names the element that is at fault", () => {
    const utilities = ["gas", "water", "power"].flatMap((supply) =>
      [1, 2, 3].map((house) => [supply, house]),
    );
    const twisted = [0, 1, 2, 3, 4].map((v) => [v, (v + 1) % 5, (v + 2) % 5]);
    for (const [graph, message] of [
      [{ edges: [...pairsOf(5), [4, 5]] }, "not planar: edge (3, 4) cannot join"],
      [{ edges: utilities }, "not planar: edge (power, 3)"],
      [
        { faces: tube(4, 4, true).faces },
        /not planar: they form a surface of genus 1, and edge \(\d+, \d+\)/,
      ],
      [{ faces: twisted }, /not planar: they form a one-sided surface, with a twist at edge/],
      [
        {
          faces: [
            [0, 1, 2],
            [0, 1, 3],
            [1, 0, 4],
          ],
        },
        "edge (1, 0) lies in faces 0, 1 and 2",
      ],
      [
        {
          faces: [
            [0, 1, 2],
            [3, 4, 5],
          ],
        },
        "joins face 1 to face 0",
      ],
      [
        {
          faces: [
            [0, 1, 2],
            [1, 3, 2],
            [2, 3, 4],
            [3, 0, 4],
          ],
        },
        "pinched at vertex 0",
      ],
      [{ faces: [[0, 1, 2, 1]] }, "Face 0 has vertex 1 twice"],
      [{ faces: [[0, 1, 2, 3]], edges: [[0, 2]] }, "edge (0, 2) is a side of no face"],
      [{ faces: [[0, 1, null]] }, "faces[0][2] must be a number or a string"],
      [
        {
          edges: [
            [0, 1],
            [2, 3],
          ],
        },
        "no path joins vertex 2 to vertex 0",
      ],
      [
        {
          edges: [
            [0, 1],
            [1, 1],
          ],
        },
        "edges[1] joins vertex 1 to itself",
      ],
      [{ edges: [[0, 1]] }, "at least 3 vertices"],
      [{}, `"faces" or of "edges"`],
    ]) {
      expect(() => coinGraph(graph)).to.throw(InputError, message);
    }
  });
});

describe("an edge list", () => {
  it("may have a header, comments, and any usual separator", () => {
    const text = 'Source,Target\r\n# note\r\n\r\n1  2\r\n"New York", 2\r\n07\tb\r\n';
    expect(parseEdgeList(text)).to.deep.equal([
      [1, 2],
      ["New York", 2],
      ["07", "b"],
    ]);
  });

  it("takes the ends from named columns, and keeps quoted separators", () => {
    const text = 'id,target,weight,source\n1,"Washington, ""DC""",,Gene\u0300ve\n';
    expect(parseEdgeList(text)).to.deep.equal([["Genève", 'Washington, "DC"']]);
  });

  it("may be as networkx writes it, with attributes and with tuples for names", () => {
    const attributes = ["{}", "{'weight': 2.5, 'label': 'a, b; {c}'}", "{'pos': (1, 2), 'd': {'x': 1}}"];
    const edges = [0, 1, 2].map((v) => [v, (v + 1) % 3]);
    for (const delimiter of " ,\t") {
      const lines = edges.map((ends, i) => [...ends, attributes[i]].join(delimiter));
      expect(parseEdgeList(lines.join("\n"))).to.deep.equal(edges);
    }
    expect(parseEdgeList("(0, 0) (1, 0) {}\n{a} {b}\n")).to.deep.equal([
      ["(0, 0)", "(1, 0)"],
      ["{a}", "{b}"],
    ]);
  });

  it("keeps other separators than its own as text", () => {
    expect(parseEdgeList("weight;source;target\n1,5;a\tb;c\n")).to.deep.equal([["a\tb", "c"]]);
  });

  it("names a bad line", () => {
    expect(() => parseEdgeList("1 2\n2 3 4")).to.throw(InputError, "Line 2 must name the 2 ends");
  });
});
