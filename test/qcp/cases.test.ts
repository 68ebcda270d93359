import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { problems } from "../../src/cli/problems/index.js";
import { deepFreeze, expectClose } from "./support.js";

const values = ["radius", "sum", "dilation", "angle", "intensity", "value", "distance"];
const places = ["center", "point", "lexMinPoint", "difference", "p", "q"];
const exact = [
  "status",
  "feasible",
  "attained",
  "length",
  "singlePoint",
  "valueExact",
  "pointExact",
  "lexMinPointExact",
];
const folder = new URL("cases/", import.meta.url);

for (const file of readdirSync(folder)) {
  const problem = file.replace(".json", "");
  describe(`the known optima of ${problem}`, () => {
    for (const { name, input, expected } of JSON.parse(readFileSync(new URL(file, folder), "utf8")).cases) {
      it(name, async () => {
        const result = (await problems[problem]())(deepFreeze(input));
        for (const [field, value] of Object.entries(expected)) {
          if (values.includes(field)) expectClose(result[field], value, 1e-10, field);
          if (places.includes(field)) expectClose(result[field], value, 1e-6, field);
          if (exact.includes(field)) expect(result[field], field).to.deep.equal(value);
        }
        if (problem === "linear-program") expect(result.unique).to.equal(expected.unique);
      });
    }
  });
}
