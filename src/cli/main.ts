#!/usr/bin/env node
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { hidePasswords } from "../batch/passwords.js";
import { InputError } from "../core/errors.js";
import { describeFailure, isSystemError } from "../io/source/failure.js";
import { commands } from "./commands/index.js";

const BAD_INPUT = 2;
const OWN_FAULT = 1;

// Commander is CommonJS, which loads faster by `require` than through its ES module wrapper.
const require = createRequire(import.meta.url);
const { Command, CommanderError } = require("commander") as typeof import("commander");
const { version, description } = require("../../package.json") as { version: string; description: string };

const WELCOME = `
Start with \`halfspace report FILE\`, which sums up any table. The package comes with:
${["docs", "notebooks", "datasets"].map((name) => `  ${name.padEnd(11)}${fileURLToPath(new URL(`../../${name}`, import.meta.url))}`).join("\n")}`;

/** A message may quote an argument that was meant for `--queue`. */
function complain(text: string): void {
  process.stderr.write(hidePasswords(text));
}

/** The library's advice names its own option. */
function inFlags(message: string): string {
  return message.replace(/`weightDigits:?( \d+)?`/g, "--weight-digits$1");
}

/** Says what went wrong, and gives the exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT; // It has had its say.
  if (isSystemError(error) && error.code === "EPIPE") return 0; // The reader, such as `head`, has had enough.
  if (error instanceof InputError || (error instanceof Error && error.name === "WorkerError")) {
    complain(`halfspace: ${inFlags(error.message)}\n`);
    return error instanceof InputError ? BAD_INPUT : OWN_FAULT;
  }
  const details = error instanceof Error ? error.stack : String(error);
  complain(`halfspace: internal error. Please report it, with this trace:\n${details}\n`);
  return OWN_FAULT;
}

process.stdout.on("error", (error) => {
  if (!isSystemError(error) || error.code === "EPIPE") process.exit(report(error));
  const message = `Cannot write standard output: ${describeFailure(error)}.`;
  process.exit(report(new InputError("unwritable-file", message)));
});
// Notes that nobody reads are no reason to lose the result.
process.stderr.on("error", () => {});

const program = new Command("halfspace")
  .description(description)
  .version(version)
  .addHelpText("after", WELCOME)
  .exitOverride()
  .configureOutput({ outputError: (message) => complain(message.replace(/^error:/, "halfspace:")) });
for (const { register } of commands) register(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
