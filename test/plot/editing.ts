// Edits that users make to specs. This is not run: .ci/checks/spec-types compiles it against dist, strictly.
import { bagplotSpec, contourSpec, depthSpec, panelsOf, type Spec, toSVG } from "halfspace/plot";
import { compile, type TopLevelSpec } from "vega-lite";

const rows = [{ x: 1, y: 2, g: "a" }];

const single = contourSpec(rows, { levels: "all", log: ["x"] });
single.encoding.x.axis.title = "Length (mm)";
single.encoding.y.axis.format = ".1f";
single.encoding.y.scale.domain = [0, 10];
single.config.background = "ivory";
single.title = "A title";
single.width = 2 * single.height;
single.layer[0].mark.opacity = 0.5;
single.layer.push({ mark: { type: "rule" }, encoding: { x: { datum: 3 } } });
single.data.values = single.data.values.filter(({ part }) => part !== "point");
// @ts-expect-error -- a title is text
single.encoding.x.axis.title = 3;

const facets = bagplotSpec(rows, { by: "g" });
facets.config.background = "ivory";
facets.title = "A title";
for (const panel of panelsOf(facets)) panel.encoding.x.axis.title = "Length (mm)";
// @ts-expect-error -- facets have no encoding of their own
facets.encoding.x.axis.title = "Length (mm)";

const foreign: Spec = { data: { values: rows }, mark: "point" };
const all: TopLevelSpec[] = [single, facets, depthSpec(rows), foreign];
for (const spec of all) compile(spec);
await toSVG(single);
