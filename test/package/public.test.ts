// public.json is a promise to users. Add to it whatever you export, and never take anything out.
import { expect } from "chai";
import { Command } from "commander";
import { readFileSync } from "node:fs";
import { commands } from "../../src/cli/commands/index.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const promised = readJson("test/package/public.json");

/** The names in the `export { … }` lists of a declaration file, which is all that an entry point holds. */
function declaredIn(path) {
  const lists = [...readFileSync(path, "utf8").matchAll(/export (?:type )?\{([^}]*)\}/g)];
  return lists.flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g) ?? []);
}

async function exportsOf(specifier, declarations) {
  const values = Object.keys(await import(specifier));
  const types = declaredIn(declarations).filter((name) => !values.includes(name));
  return [...values, ...types.map((name) => `type ${name}`)];
}

/** Each spelling of each flag, and each word that a flag or an argument offers. */
function flagsOf({ options, registeredArguments }) {
  return [
    ...registeredArguments.flatMap(({ argChoices = [] }) => argChoices),
    ...options.flatMap(({ short, long, argChoices = [] }) => [
      ...[short, long].filter(Boolean),
      ...argChoices.map((choice) => `${long} ${choice}`),
    ]),
  ];
}

function expectListed(found, listed = []) {
  const without = (names, others) => names.filter((name) => !others.includes(name));
  expect(without(listed, found), "gone from the package").to.deep.equal([]);
  expect(without(found, listed), "not yet in test/package/public.json").to.deep.equal([]);
}

describe("the public interface", () => {
  const entries = Object.entries(readJson("package.json").exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => [`halfspace${path.slice(1)}`, types]);
  const program = new Command();
  for (const { register } of commands) register(program);

  it("keeps its entry points and its commands", () => {
    expectListed(
      entries.map(([specifier]) => specifier),
      Object.keys(promised.exports),
    );
    expectListed(
      program.commands.map((command) => command.name()),
      Object.keys(promised.commands),
    );
  });

  for (const [specifier, types] of entries)
    it(`keeps the exports of ${specifier}`, async () =>
      expectListed(await exportsOf(specifier, types), promised.exports[specifier]));

  for (const command of program.commands)
    it(`keeps the flags of ${command.name()}`, () =>
      expectListed(flagsOf(command), promised.commands[command.name()]));
});
