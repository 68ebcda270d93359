import { marked } from "../../api/accuracy.js";
import { type Finished, type GroupedJob, runJob } from "../../batch/job.js";
import type { Analysis, Results } from "../../batch/results.js";
import type { Runner } from "../../batch/runner.js";
import { InputError } from "../../core/errors.js";
import { type Format, formatOfPath } from "../../io/output/format.js";
import { checkWritable, writeWhole } from "../../io/output/write.js";
import { settingsOf } from "../../parallel/bundle.js";
import { errorOf } from "../../parallel/failure.js";
import { sharedAllocator } from "../../parallel/sharing/shared.js";
import { type CheckedGroup, readGroups } from "../../api/by-group.js";
import { counted, showValue } from "../../input/messages.js";
import { type CheckedPoints, readQueries, readTable } from "../../input/read.js";
import { type Input, type InputFlags, loadInput, loadPoints, note } from "../input.js";
import { interruptibly } from "../interrupt.js";
import { checkPlot, plotBagplotMatrix, type PlotFlags, plotResults } from "../plot/index.js";
import { ProgressBar } from "../progress.js";
import { labellerOf } from "../read.js";
import { Forecast } from "./depth-forecast.js";
import { type Findings, formatFindings, type View } from "./depth-reports.js";
import { ThriftyRunner } from "./depth-runner.js";

/** The flags that are options of an analysis, under the same names. */
const SETTINGS = [
  ...["strategy", "seed", "workLimit", "timeLimit", "notion", "covariance"],
  ...["levels", "coverage", "factor", "replicates", "confidence", "rule", "alpha", "support"],
];

export interface DepthFlags extends InputFlags, PlotFlags {
  at?: string;
  approximate?: boolean;
  format?: Format;
  output?: string;
  workers?: number;
  queue?: string;
  timeout?: number;
  checkpoint?: string;
}

const SOME_GROUPS_FAILED = 3;
const MOST_FAILURES_SHOWN = 5;
/** Milliseconds between looks at the clock, in case the job reports nothing. */
const REVIEW_INTERVAL = 1000;

/** Runs any of the depth commands. */
export async function run(analysis: Analysis, paths: string[], flags: DepthFlags): Promise<void> {
  const { output = "-", format = formatOfPath(output) ?? "table" } = flags;
  if (flags.at === "-" && paths.includes("-"))
    throw new InputError("bad-option", "Standard input can be read only once.");
  checkRuleFlags(flags);
  await checkWritable(output);
  await checkPlot(analysis, flags, flags.columns?.length);

  // The labels are those of the rows that the results speak of.
  const input = await loadInput(paths, flags.at === undefined ? flags : { ...flags, label: undefined });
  const { by, columns } = input;
  await checkPlot(analysis, flags, columns.length);
  const groups = groupsOf(input);
  if (analysis === "bagplot" && columns.length !== 2) return drawEachPair(input, groups, flags);
  const asked = flags.at === undefined ? undefined : await loadPoints(flags.at, columns, flags);
  const conversion = groups.find(({ table }) => table)?.table?.conversion;
  const at = asked && readQueries(asked.data, { names: columns, unnamedWidth: null, conversion });
  const settings = { ...settingsFrom(flags), ...(at && { at }) };

  const isBrief = analysis === "median" && format !== "json" && flags.plot === undefined;
  const endings = await compute({ analysis, groups, settings }, flags, isBrief);
  const outliers = analysis === "outliers" && (await import("./depth-outliers.js"));
  const advice = outliers ? outliers.ruleAdvice(paths, flags) : "";
  if (by.length === 0 && "error" in endings[0]) {
    const { error } = endings[0];
    throw errorOf(
      outliers && error.code === "too-large" ? { ...error, message: `${error.message} ${advice}` } : error,
    );
  }

  const findings = { analysis, endings, input, subject: asked ?? input };
  const view = viewOf(flags, format);
  await writeWhole(output, formatFindings(findings, view));
  if (view === "brief" && analysis !== "median" && analysis !== "outliers")
    note(
      `This is a summary${analysis === "contours" ? ", with each region's centroid" : ""}. For every line, add --format table.`,
    );
  if (outliers) outliers.outlierNotes(endings as Findings<"outliers">["endings"], advice).forEach(note);
  noteShortfalls(endings);
  await draw(findings, at, flags);
}

/** Only a table on a terminal is made easier to read. What goes to a pipe or a file is always whole. */
function viewOf({ output = "-", format: asked, plot }: DepthFlags, format: Format): View {
  if (format !== "table" || output !== "-" || !process.stdout.isTTY) return format;
  return plot !== undefined && asked === undefined ? "brief" : "rounded";
}

/** More than two columns have no bagplot to list, but a picture can show that of each pair. */
async function drawEachPair(input: Input, groups: CheckedGroup[], flags: DepthFlags): Promise<void> {
  const { length } = input.columns;
  if (length < 2 || flags.plot === undefined || (flags.output ?? flags.format) !== undefined) {
    const pairs = length > 2 ? " Or draw each pair with --plot, and no --output or --format." : "";
    const message = `A bagplot needs two columns, not ${length}. Choose them with --columns.${pairs}`;
    throw new InputError("wrong-dimension", message);
  }
  await plotBagplotMatrix(groups, flags, { labelOf: labellerOf(input) });
  note(
    "Drew the bagplot of each pair of columns. For the numbers of one, choose its columns with --columns.",
  );
}

/** Refuses a flag that the chosen rule of outliers would ignore. */
function checkRuleFlags({ rule = "bag", alpha, support, factor, approximate }: DepthFlags): void {
  const foreign = rule === "bag" ? { alpha, support } : { factor, approximate };
  const [flag] = Object.entries(foreign).find(([, value]) => value !== undefined) ?? [];
  if (flag === undefined) return;
  const wanted = rule === "bag" ? "--rule distance or --rule skewed" : "--rule bag";
  throw new InputError("bad-option", `--${flag} goes with ${wanted}.`);
}

function settingsFrom(flags: DepthFlags): object {
  const given = Object.entries(flags).filter(([name]) => SETTINGS.includes(name));
  return settingsOf({ ...Object.fromEntries(given), method: flags.approximate ? "approximate" : undefined });
}

function groupsOf({ data, options, by, rowCount }: Input): CheckedGroup[] {
  if (by.length > 0) return readGroups(data, { ...options, by }, [], sharedAllocator()).groups;
  return [{ key: {}, rows: new Int32Array(rowCount).map((_, row) => row), table: readTable(data, options) }];
}

async function compute(
  job: GroupedJob,
  flags: DepthFlags,
  isBrief: boolean,
): Promise<Finished<Results[Analysis]>[]> {
  const { checkpoint, queue, timeout } = flags;
  const bar = new ProgressBar(job.analysis);
  const onNote = (text: string): void => {
    bar.clear();
    note(text);
  };
  const forecast = new Forecast(
    job.analysis,
    flags.approximate === true || (flags.rule ?? "bag") !== "bag",
    onNote,
  );
  const started = performance.now();
  // A job with a time limit ends on time, and one in a queue may be waiting its turn.
  const review = (): void => {
    if (!("timeLimit" in job.settings)) forecast.review((performance.now() - started) / 1000);
  };
  const timer = queue === undefined ? setInterval(review, REVIEW_INTERVAL) : undefined;
  const work = (signal?: AbortSignal): Promise<Finished<Results[Analysis]>[]> =>
    runJob(job, {
      start: () => runnerFor(flags, onNote),
      onForecast: (seconds) => forecast.expect(seconds),
      onProgress: ({ fraction, groups, done }) => {
        if (fraction < 1 && done < groups) review();
        bar.update(fraction, groups > 1 ? `${done}/${groups} groups` : "");
      },
      slim: isBrief ? (median) => ({ ...median, region: undefined!, certificate: undefined! }) : undefined,
      ...{ signal, timeout, checkpoint, onNote },
    }).finally(() => {
      clearInterval(timer);
      bar.clear();
    });

  // Otherwise Ctrl-C leaves nothing to tidy, and the job may be on this thread, where a handler would have to wait.
  if (checkpoint === undefined && queue === undefined) return work();
  return interruptibly(
    work,
    checkpoint ? `Stopped. Give the same command to carry on from ${checkpoint}.` : "Stopped.",
  );
}

async function runnerFor(flags: DepthFlags, onNote: (text: string) => void): Promise<Runner> {
  const { workers, queue, timeout, checkpoint } = flags;
  if (queue !== undefined) return (await import("../../batch/queue.js")).QueueRunner.open(queue, onNote);
  if (timeout === undefined && checkpoint === undefined) return new ThriftyRunner(workers);
  const { checkWorkers } = await import("../../parallel/scheduler.js");
  return new (await import("../../batch/threads.js")).ThreadRunner(checkWorkers(workers));
}

function noteShortfalls(endings: Findings["endings"]): void {
  const inexact = endings.filter(
    (ending) => "result" in ending && "exact" in ending.result && !ending.result.exact,
  );
  if (inexact.length > 0)
    note(
      endings.length > 1
        ? `The result is approximate in ${counted(inexact.length, "group")}.`
        : "The result is approximate.",
    );

  const failed = endings.filter((ending) => "error" in ending);
  if (failed.length === 0) return;
  note(`halfspace: ${failed.length} of ${counted(endings.length, "group")} failed.`);
  for (const { key, error } of failed.slice(0, MOST_FAILURES_SHOWN))
    note(`  ${Object.values(key).map(showValue).join(", ")}: ${error.message}`);
  if (failed.length > MOST_FAILURES_SHOWN) note("  The output lists the others.");
  process.exitCode = SOME_GROUPS_FAILED;
}

async function draw(
  { analysis, endings, subject }: Findings,
  at: CheckedPoints | undefined,
  flags: DepthFlags,
): Promise<void> {
  if (flags.plot === undefined) return;
  const analysed = endings.flatMap((ending) => {
    if ("error" in ending) return [];
    const result =
      "depths" in ending.result ? marked(ending.result.depths, ending.result.errs) : ending.result;
    const drawn = at ? { table: { ...ending.table!, ...at } } : { table: ending.table!, rows: ending.rows };
    return { key: ending.key, ...drawn, result: result as never };
  });
  if (analysed.length > 0) await plotResults(analysis, analysed, flags, { labelOf: labellerOf(subject) });
}
