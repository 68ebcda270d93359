import type { Command } from "commander";

/** The commands, in the order of the help. Each loads its real work only when it runs. */
export const commands: { register(program: Command): void }[] = [
  await import("./report.js"),
  await import("./depth.js"),
  await import("./curves.js"),
  await import("./worker.js"),
  await import("./solve.js"),
  await import("./smooth.js"),
  await import("./mobius.js"),
  await import("./gamut.js"),
  await import("./recurrence.js"),
  await import("../overwrite.js"),
];
