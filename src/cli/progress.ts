import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";

/** Milliseconds before a run counts as long. */
const PATIENCE = 700;
const STEPS = 1000;

/**
 * A bar on standard error that appears only on a terminal, once a run has proved long. It changes no mode
 * of the terminal, so a process that is killed leaves nothing to restore.
 */
export class ProgressBar {
  private readonly started = performance.now();
  private bar: SingleBar | undefined;

  constructor(private readonly title: string) {}

  update(fraction: number, detail = ""): void {
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    if (!this.bar && (fraction === 1 || performance.now() - this.started < PATIENCE)) return;
    const payload = { detail, seconds: Math.round((performance.now() - this.started) / 1000) };
    if (this.bar) return this.bar.update(fraction * STEPS, payload);

    // The job may be running on this very thread, so the library cannot be awaited.
    const { SingleBar } = createRequire(import.meta.url)("cli-progress") as typeof import("cli-progress");
    const format = `${this.title} [{bar}] {percentage}%  {seconds} s  {detail}`;
    this.bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, linewrap: true });
    this.bar.start(STEPS, fraction * STEPS, payload);
  }

  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
