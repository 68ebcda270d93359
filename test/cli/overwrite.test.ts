import { expect } from "chai";
import { Command } from "commander";
import { cpSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { commands } from "../../src/cli/commands/index.js";
import { newFolder, refuses, save } from "../io/scratch.js";

/** The real commands, with nothing to do once their files have been checked. */
function program() {
  const all = new Command().exitOverride();
  for (const { register } of commands) register(all);
  for (const command of all.commands) command.action(() => {});
  return all;
}
const run = (...args) =>
  program()
    .parseAsync(args, { from: "user" })
    .then(() => "accepted");

describe("an output that is also an input", () => {
  const data = save("x\n1\n");
  const beside = (name) => join(dirname(data), name);
  symlinkSync(data, beside("soft.csv"));
  linkSync(data, beside("hard.csv"));
  symlinkSync(dirname(data), beside("here"));
  const aliases = ["soft.csv", "hard.csv", "here/data.csv"].map(beside);

  it("is refused by every command, for every flag that writes a file, through any link", async () => {
    const pairs = program().commands.flatMap((command) =>
      command.options
        .filter(({ flags, long }) => flags.includes("<file") && long !== "--at")
        .map(({ long }) => [command.name(), long]),
    );
    expect(pairs.length).to.be.above(20);
    for (const [name, flag] of pairs) {
      for (const alias of aliases)
        await refuses(run(name, alias, flag, data), "bad-option", flag, "also uses");
      await refuses(run(name, data, flag, aliases[0]), "bad-option", flag);
    }
    expect(readFileSync(data, "utf8")).to.equal("x\n1\n");
  });

  it("is refused if it holds the query points, or is part of a folder", async () => {
    await refuses(run("depth", save("x\n2\n"), "--at", aliases[1], "-o", data), "bad-option", "also uses");
    const folder = newFolder();
    cpSync("test/io/fixtures/written/polars.parquet", join(folder, "a.parquet"));
    await refuses(run("median", folder, "-o", join(folder, "a.parquet")), "bad-option", "also uses");
    expect(await run("median", folder, "-o", join(folder, "median.csv"))).to.equal("accepted");
  });

  it("is refused if another output will be the same file", async () => {
    symlinkSync("new.svg", beside("dangling"));
    for (const alias of ["dangling", "here/new.svg"].map(beside)) {
      await refuses(run("bagplot", data, "-o", alias, "--plot", beside("new.svg")), "bad-option", "--plot");
    }
  });

  it("is allowed for a device, and for a mesh that is smoothed in place", async () => {
    expect(await run("median", "/dev/null", "-o", "/dev/null")).to.equal("accepted");
    expect(await run("smooth", data, "-o", data)).to.equal("accepted");
    await refuses(run("flatten", data, "-o", data), "bad-option");
  });
});
