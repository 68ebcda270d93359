// Runs the examples of the manual: each js block as a module, and each `halfspace` command of an sh block.
import { expect } from "chai";
import { exec } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";

const FENCE = /^```(\w*)\n([^]*?)^```$/gm;
const COMMAND = /(?<=^|&& )(?:npx )?halfspace (.*)$/gm;
const AT_ONCE = 2;

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const read = (page) => readFileSync(page, "utf8");

/** Each example is a place in a page, and shell commands to run in order. */
function examplesOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)].flatMap(({ 1: language, 2: code, index }) => {
    const place = `${page}:${text.slice(0, index).split("\n").length}`;
    if (language === "js") return { place, code, commands: ["node example.mjs"] };
    const calls = language === "sh" ? [...code.replaceAll("\\\n", "").matchAll(COMMAND)] : [];
    const commands = calls.map(([, rest]) => `node node_modules/halfspace/dist/cli/main.js ${rest}`);
    return commands.length > 0 ? { place, commands } : [];
  });
}

/** A user's folder, with the package and Arquero installed and a copy of the data. */
function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-docs-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/halfspace"), "junction");
  symlinkSync(resolve("node_modules/arquero"), join(folder, "node_modules/arquero"), "junction");
  for (const data of ["datasets", "examples"]) cpSync(data, join(folder, data), { recursive: true });
  return folder;
}

async function run({ code, commands }) {
  const cwd = makeFolder();
  try {
    if (code) writeFileSync(join(cwd, "example.mjs"), code);
    for (const command of commands)
      await promisify(exec)(command, { cwd, timeout: 100_000, maxBuffer: Infinity });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const headings =
    read(page)
      .replace(FENCE, "")
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function isBroken(page, link) {
  const [file, anchor] = link.split("#");
  const target = file ? join(dirname(page), file) : page;
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

describe("the manual", () => {
  const examples = pages.flatMap(examplesOf);
  const runs = [];

  it("has examples of the library and of the command on its first page", () => {
    const kinds = examplesOf("README.md").map(({ code }) => (code ? "library" : "command"));
    expect(kinds).to.include.members(["library", "command"]);
  });

  examples.forEach(({ place }, i) =>
    it(`has a working example at ${place}`, async () => {
      for (let next = i; next < Math.min(i + AT_ONCE, examples.length); next++)
        runs[next] ??= run(examples[next]).catch((error) => error);
      const failure = await runs[i];
      if (failure) throw failure;
    }),
  );
  after(() => Promise.all(runs));

  it("links only to files and headings that exist", () => {
    const broken = pages.flatMap((page) =>
      (
        read(page)
          .replace(FENCE, "")
          .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? []
      )
        .filter((link) => isBroken(page, link))
        .map((link) => `${page}: ${link}`),
    );
    expect(broken).to.deep.equal([]);
  });

  it("lists every page in the README", () => {
    expect(pages.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).to.deep.equal([]);
  });
});
