// Keeps every command from writing over what it reads, and from writing two things to one file.
import type { Command } from "commander";
import { resolve } from "node:path";
import { InputError } from "../core/errors.js";

/** The flags that name a file to write. Every other flag that takes a `<file>`, and every argument, is read. */
const OUTPUT_FLAGS = ["checkpoint", "output", "plot"];

/** Its output is its input, improved. So it may replace the file, if the user gives the same path for both. */
const WORKS_IN_PLACE = "smooth";

/** Makes each of the program's commands check its files before it starts. */
export function register(program: Command): void {
  program.hook("preAction", (_, command) => refuseOverwriting(command));
}

async function refuseOverwriting(command: Command): Promise<void> {
  const flags = command.opts<Record<string, string | undefined>>();
  const outputs = OUTPUT_FLAGS.filter((flag) => flags[flag] !== undefined && flags[flag] !== "-");
  if (outputs.length === 0) return;
  const { identitiesRead, identityOf } = await import("../io/output/identity.js");
  const inputFlags = command.options
    .filter((option) => option.flags.includes("<file") && !OUTPUT_FLAGS.includes(option.attributeName()))
    .flatMap((option) => flags[option.attributeName()] ?? []);

  const used = new Map<string | undefined, string>();
  for (const path of [...command.args, ...inputFlags]) {
    for (const identity of await identitiesRead(path)) used.set(identity, path);
  }
  for (const flag of outputs) {
    const file = flags[flag]!;
    const identity = await identityOf(file);
    const rival = identity && used.get(identity);
    used.set(identity, file);
    if (rival === undefined) continue;
    const isSamePath = resolve(rival) === resolve(file);
    if (isSamePath && flag === "output" && command.name() === WORKS_IN_PLACE) continue;
    const alias = isSamePath ? "" : `, as ${rival === "-" ? "standard input" : rival}`;
    const message = `--${flag} names ${file}, which the command also uses${alias}. Choose another file.`;
    throw new InputError("bad-option", message, { file });
  }
}
