// Runs each Jupyter notebook in its kernel, Deno's or Debian's Python. It fails if a cell throws or complains,
// or if a picture is lost. With --save, the notebooks keep their new outputs. Name some to run only those.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MOST_RUNS = 10;

const folder = join(import.meta.dirname, "..");
const home = mkdtempSync(join(tmpdir(), "halfspace-jupyter-"));
const env = {
  ...process.env,
  JUPYTER_DATA_DIR: home,
  IPYTHONDIR: home,
  DENO_NO_UPDATE_CHECK: "1",
  NO_COLOR: "1",
};

/** How each kernel starts, and a cell that fails in it. */
const KERNELS = {
  deno: {
    argv: [join(folder, "node_modules/.bin/deno"), "jupyter", "--kernel", "--conn", "{connection_file}"],
    language: "typescript",
    failing: 'throw new Error("on " + "purpose")',
  },
  python3: {
    argv: ["/usr/bin/python3", "-Xfrozen_modules=off", "-m", "ipykernel_launcher", "-f", "{connection_file}"],
    language: "python",
    failing: 'raise RuntimeError("on " + "purpose")',
  },
};

/** `deno jupyter --install` would replace the user's own kernel, whatever JUPYTER_DATA_DIR says. */
function registerKernels() {
  for (const [name, { argv, language }] of Object.entries(KERNELS)) {
    mkdirSync(join(home, "kernels", name), { recursive: true });
    writeFileSync(
      join(home, "kernels", name, "kernel.json"),
      JSON.stringify({ argv, display_name: name, language }),
    );
  }
}

function execute(notebook) {
  const flags = ["--ExecutePreprocessor.record_timing=False", "--ExecutePreprocessor.timeout=300"];
  const args = ["--to=notebook", "--execute", "--stdin", "--stdout", ...flags];
  const options = {
    cwd: folder,
    env,
    input: JSON.stringify(notebook),
    stdio: "pipe",
    encoding: "utf8",
    maxBuffer: 1e8,
  };
  return JSON.parse(execFileSync("jupyter-nbconvert", args, options));
}

/**
 * Every code cell but the first shows something. Deno's kernel sometimes sends that just after it says that the
 * cell is done, and nbconvert then drops it. So blanks are filled from further runs; an error is never retried.
 */
function executeFully(notebook) {
  const result = execute(notebook);
  const codeCells = ({ cells }) => cells.filter((cell) => cell.cell_type === "code").slice(1);
  const cells = codeCells(result);
  for (let runs = 1; cells.some(({ outputs }) => outputs.length === 0); runs++) {
    assert.ok(runs < MOST_RUNS, "A cell shows nothing.");
    codeCells(execute(notebook)).forEach(({ outputs }, i) => {
      if (cells[i].outputs.length === 0) cells[i].outputs = outputs;
    });
  }
  return result;
}

const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const outputsOf = ({ cells }) => cells.flatMap((cell) => cell.outputs ?? []);
const picturesIn = (notebook) => outputsOf(notebook).filter(({ data }) => data?.["image/svg+xml"]).length;

function check(name) {
  const saved = read(name);
  const fresh = executeFully(saved);
  const complaints = outputsOf(fresh).filter(
    (output) => output.output_type === "error" || output.name === "stderr",
  );
  assert.deepEqual(complaints, [], `${name} has complaints`);
  assert.ok(!JSON.stringify(fresh).includes(join(folder, "..")), `${name} holds a path of this machine`);
  assert.ok(picturesIn(fresh) > 0, `${name} draws nothing`);
  if (process.argv.includes("--save"))
    writeFileSync(join(folder, name), `${JSON.stringify(fresh, null, 1)}\n`);
  else assert.equal(picturesIn(fresh), picturesIn(saved), `${name} was saved with other pictures`);
  console.log(`${name}: ran, with ${picturesIn(fresh)} pictures`);
}

/** The check itself must be able to fail. */
function checkThatErrorsCount(notebooks, kernel) {
  const notebook = notebooks.find(({ metadata }) => metadata.kernelspec.name === kernel);
  const cell = notebook.cells.find(({ cell_type }) => cell_type === "code");
  const broken = { ...notebook, cells: [{ ...cell, source: KERNELS[kernel].failing }] };
  assert.throws(() => execute(broken), /on purpose/);
}

/** The lines that the manual gives to copy are those that were run. */
function checkManual() {
  const lines = read("pandas.ipynb").cells[0].source.join("");
  const manual = readFileSync(join(folder, "../docs/notebooks.md"), "utf8");
  assert.ok(manual.includes(lines), "docs/notebooks.md and pandas.ipynb define different functions");
}

try {
  registerKernels();
  const names = readdirSync(folder).filter((name) => name.endsWith(".ipynb"));
  const chosen = process.argv.slice(2).filter((name) => name !== "--save");
  if (chosen.length === 0)
    for (const kernel of Object.keys(KERNELS)) checkThatErrorsCount(names.map(read), kernel);
  (chosen.length > 0 ? chosen : names).forEach(check);
  checkManual();
} finally {
  rmSync(home, { recursive: true });
}
