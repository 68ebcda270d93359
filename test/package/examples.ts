// Runs the examples of the manual: each js block as a module, and each `halfspace` command of an sh block.
// It compares what they print with the comment after a `console.log`, and with a text block straight after the example.
import { exec } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { shows } from "./printed.js";

export const FENCE = /^```(\w*)\n([^]*?)^```$/gm;
const COMMAND = /(?<=^|&& )(?:npx )?halfspace (.*)$/gm;
/** A line that ends in "prints:" may stand between an example and its output. */
const OUTPUT = /^\s*(?:.*\bprints:\s*)?```text\n([^]*?)\n```/;
/** A call on one line, or one whose closing bracket starts a later line, with its trailing comment. */
const COMMENTED_LOG =
  /console\.log\((?:.*|.*\n(?:(?![ \t]*[\]}]*\);|.*console\.log).*\n)*[ \t]*[\]}]*)\); \/\/ (.*)$/gm;
const AT_ONCE = 2;
/** What a user installs beside the package to follow the examples. */
const COMPANIONS = ["arquero", "apache-arrow", "@observablehq"];

/** Loaded before an example, this notes what each line of it logs. */
const RECORDER = String.raw`
  const { log } = console;
  const logs = {};
  console.log = (...values) => {
    const line = /example\.mjs:(\d+)/.exec(new Error().stack)?.[1];
    (logs[line] ??= []).push(require("node:util").format(...values));
    log(...values);
  };
  if (require("node:worker_threads").isMainThread)
    process.on("exit", () => require("node:fs").writeFileSync("logs.json", JSON.stringify(logs)));`;

export const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
/** `npm test` runs the examples of these pages, and .ci/checks/manual those of the rest. */
export const FIRST_PAGES = ["README.md"];
export const read = (page) => readFileSync(page, "utf8");

const lineAt = (text, index) => text.slice(0, index).split("\n").length;

/** Each example is a place in a page, shell commands to run in order, and any `output` that the page shows. */
export function examplesOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)].flatMap(({ 0: block, 1: language, 2: code, index }) => {
    const output = OUTPUT.exec(text.slice(index + block.length))?.[1];
    const place = { page, line: lineAt(text, index), output };
    if (language === "js") return { ...place, code, commands: ["node --require ./recorder.cjs example.mjs"] };
    const calls = language === "sh" ? [...code.replaceAll("\\\n", "").matchAll(COMMAND)] : [];
    const commands = calls.map(([, rest]) => `node node_modules/halfspace/dist/cli/main.js ${rest}`);
    return commands.length > 0 ? { ...place, commands } : [];
  });
}

/** A user's folder, with the package installed and a copy of the data. */
function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-docs-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/halfspace"), "junction");
  for (const name of COMPANIONS)
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
  for (const data of ["datasets", "examples"]) cpSync(data, join(folder, data), { recursive: true });
  return folder;
}

/** What each command prints, as a terminal shows it, and what each line of the code logs. */
async function run({ code, commands }) {
  const cwd = makeFolder();
  // Extra certificates slow every start of Node, and colours would change what is printed.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, FORCE_COLOR: undefined };
  try {
    if (code) writeFileSync(join(cwd, "example.mjs"), code);
    if (code) writeFileSync(join(cwd, "recorder.cjs"), RECORDER);
    const outputs = [];
    for (const command of commands) {
      const options = { cwd, env, timeout: 100_000, maxBuffer: Infinity };
      const { stdout } = await promisify(exec)(`(\n${command}\n) 2>&1`, options).catch((error) => {
        throw new Error(`${command} failed:\n${error.stdout}`);
      });
      outputs.push(stdout);
    }
    return { outputs, logs: code ? JSON.parse(read(join(cwd, "logs.json"))) : {} };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Throws if the example fails, or prints something other than the page shows. */
export async function checkExample(example) {
  const { page, line, code = "", output } = example;
  const { outputs, logs } = await run(example);
  const claims = [...code.matchAll(COMMENTED_LOG)].map(({ 1: shown, index }) => {
    const own = lineAt(code, index);
    return { line: line + own, shown, printed: logs[own]?.join("\n") ?? "" };
  });
  // After several commands, a page may show the last one's output alone.
  if (output !== undefined && !shows(output, outputs.at(-1)))
    claims.push({ line, shown: output, printed: outputs.join("") });
  const mismatches = claims
    .filter(({ shown, printed }) => !shows(shown, printed))
    .map(({ line, shown, printed }) => `${page}:${line} shows\n${shown}\nbut the example prints\n${printed}`);
  if (mismatches.length > 0) throw new Error(mismatches.join("\n\n"));
}

/** Declares a test for each example of some pages. The next example runs while one is awaited. */
export function itRunsExamplesOf(chosen) {
  const examples = chosen.flatMap(examplesOf);
  const runs = [];
  examples.forEach(({ page, line }, i) =>
    it(`has a working example at ${page}:${line}`, async () => {
      for (let next = i; next < Math.min(i + AT_ONCE, examples.length); next++)
        runs[next] ??= checkExample(examples[next]).catch((error) => error);
      const failure = await runs[i];
      if (failure) throw failure;
    }),
  );
  after(() => Promise.all(runs));
}
