import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Columns, packed } from "./harness.js";

let installed: string[] | undefined;

/** Whether R is there, with this package. */
export function hasPackage(name: string): boolean {
  installed ??= (
    spawnSync("Rscript", ["-e", "cat(.packages(all.available = TRUE))"], { encoding: "utf8" }).stdout ?? ""
  ).split(" ");
  return installed.includes(name);
}

/** Runs a script of bench/peers, and gives what it prints. */
export function outputOfR(script: string, args: readonly (string | number)[], input?: Float64Array): string {
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  const options = { input, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity } as const;
  return execFileSync("Rscript", [path, ...args.map(String)], options).trim();
}

/** The same for a script that prints only numbers. */
export function runR(script: string, args: readonly (string | number)[], input?: Float64Array): number[] {
  return outputOfR(script, args, input).split(/\s+/).map(Number);
}

/** One run of a job of bench/peers/depth.R on the same doubles, or `null` if the peer is not installed. */
export function timePeer(
  peer: string,
  job: string,
  data: Columns,
): { seconds: number; answer: number } | null {
  if (!hasPackage(peer)) return null;
  const columns = Object.values(data);
  const [seconds, answer] = runR("depth.R", [peer, job, columns[0].length, columns.length], packed(columns));
  return { seconds, answer };
}
