// The whole command `halfspace report`, with its page, on the tables that are hardest for it.
// Its limits are in seconds, since the median takes a fixed time when it cannot be exact. ALL=1 adds all of R's tables.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { normalColumns, type Row, type Suite } from "../harness.js";
import { hasPackage, outputOfR } from "../r.js";

const PACKAGES = ["datasets", "MASS", "robustbase", "ggplot2"];
const [MOST_SECONDS, MOST_FOR_A_MILLION] = [10, 30];

/** The longest of R's tables, and the widest. */
const HARDEST = /diamonds|volcano/;

function writeCsv(path: string, columns: readonly ArrayLike<number>[]): string {
  const lines = Array.from(columns[0], (_, row) => columns.map((column) => column[row]).join());
  writeFileSync(path, [columns.map((_, c) => `x${c}`), ...lines, ""].join("\n"));
  return path;
}

const suite: Suite = function* (sort) {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  const timed = (job: string, path: string, limit = MOST_SECONDS): Row => {
    const started = performance.now();
    const args = ["dist/cli/main.js", "report", path, "-o", join(folder, "report.html")];
    const text = execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
    const seconds = (performance.now() - started) / 1000;
    return { job, seconds, floor: Math.round(limit / sort), note: text.match(/The median is \w+/)![0] };
  };
  const normal = (n: number, d: number): string =>
    writeCsv(
      join(folder, "normal.csv"),
      Object.values(normalColumns(n, d)).map((column) => column.map((x) => Math.round(1e4 * x) / 1e4)),
    );
  try {
    for (const name of readdirSync("datasets").filter((name) => name.endsWith(".csv")))
      yield timed(name, join("datasets", name));
    yield timed("1,000 rows of 250 columns", normal(1000, 250));
    yield timed("1,000,000 rows of 10 columns", normal(1_000_000, 10), MOST_FOR_A_MILLION);

    const packages = PACKAGES.filter(hasPackage);
    if (packages.length === 0) return yield { job: "R's tables", note: "not installed" };
    const real = join(folder, "real");
    mkdirSync(real);
    outputOfR("frames.R", [real, ...packages]);
    for (const name of readdirSync(real))
      if (process.env.ALL || HARDEST.test(name)) yield timed(name, join(real, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
