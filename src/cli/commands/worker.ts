import type { Command } from "commander";
import { parseWorkers } from "../input.js";
import type { WorkerFlags } from "../jobs/worker.js";

/** Adds `halfspace worker`. */
export function register(program: Command): void {
  program
    .command("worker")
    .description("run the jobs that commands with --queue send, until stopped")
    .requiredOption("--queue <url>", "a Redis server, such as redis://host:6379")
    .option("-w, --workers <count>", "threads (default: one for each core)", parseWorkers)
    .action(async (flags: WorkerFlags) => (await import("../jobs/worker.js")).run(flags));
}
