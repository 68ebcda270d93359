import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { fromCSV } from "arquero";
import { expect } from "chai";
import { logger, parse, View, Warn } from "vega";
import { compile } from "vega-lite";
import { randomNormal, seededRandom } from "../../src/core/random.js";

const schema = createRequire(import.meta.url)("vega-lite/vega-lite-schema.json");
let validate;

/**
 * Holds a spec to the schema, draws it with no warning, and reads the picture back: the items of each mark,
 * by its description, and all the text.
 */
export async function draw(spec) {
  validate ??= new Ajv({ strict: false, validateFormats: false, code: { optimize: false } }).compile(schema);
  expect(validate(spec), JSON.stringify(validate.errors?.at(0))).to.equal(true);
  expect(JSON.parse(JSON.stringify(spec))).to.deep.equal(spec);

  const warnings = [];
  const log = logger(Warn, undefined, (_, __, messages) => warnings.push(String(messages[0])));
  const compiled = compile(structuredClone(spec), { logger: log }).spec;
  const view = await new View(parse(compiled), { renderer: "none", logger: log }).runAsync();
  expect(warnings).to.deep.equal([]);

  const items = [];
  const texts = [];
  (function walk(mark) {
    for (const item of mark.items ?? []) {
      if (mark.marktype === "group") item.items.forEach(walk);
      else if (mark.role === "mark") items.push(item);
      if (mark.marktype === "text")
        texts.push(...[item.text].flat().map((line) => String(line).replace(/ $/, "")));
    }
  })(view.scenegraph().root);
  for (const item of items) expect([item.x, item.y].every(Number.isFinite), item.description).to.equal(true);
  const of = (part) => items.filter((item) => item.description === part);
  return { of, texts, places: (part) => of(part).map(({ datum }) => [datum.x, datum.y]) };
}

export function normalRows(count, width = 2, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => Array.from({ length: width }, () => randomNormal(random)));
}

export const penguins = fromCSV(readFileSync("datasets/penguins.csv", "utf8").replaceAll(",NA", ","));
/** Body (kg) and brain (g) of 28 animals: Rousseeuw and Leroy, Robust Regression and Outlier Detection (1987), by way of R's MASS. */
export const animals = fromCSV(readFileSync("test/plot/animals.csv", "utf8"));
export const bills = ["bill_length_mm", "bill_depth_mm"];

/** Eight rows round (2, 2), and one far away. */
export const cloud = [
  [0, 0],
  [4, 0],
  [0, 4],
  [4, 4],
  [1, 1],
  [3, 1],
  [1, 3],
  [3, 3],
  [90, 90],
];
