#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { CommanderError } from "commander";
import { causeOf, ExdateError, UsageError } from "../model/errors.js";
import { buildProgram } from "./program.js";
import { printProblem } from "./terminal.js";

// On a machine with plenty of memory V8 lets the heap grow to four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=40");
// Each thread optimises the same code on its own, on cores that the others need. Only Node 20's V8 has this flag.
if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1200000");

const EXIT = { failed: 1, usage: 2, interrupted: 130 };

process.stdout.on("error", (problem: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early, which is no failure.
  if (problem.code === "EPIPE") process.exit();
  printProblem(`exdate: the output cannot be written: ${causeOf(problem)}`);
  process.exit(EXIT.failed);
});

try {
  await buildProgram().parseAsync();
} catch (problem) {
  process.exitCode = report(problem);
}

function report(problem: unknown): number {
  if (problem instanceof CommanderError) return problem.exitCode === 0 ? 0 : EXIT.usage;
  if (problem instanceof Error && problem.name === "AbortError") {
    printProblem("exdate: interrupted; the database is consistent, and running the command again finishes the work");
    return EXIT.interrupted;
  }
  const message =
    problem instanceof ExdateError
      ? problem.message
      : `unexpected fault: ${causeOf(problem)} (EXDATE_DEBUG=1 shows where)`;
  for (const line of `exdate: ${message}`.split("\n")) printProblem(line);
  if (process.env.EXDATE_DEBUG) console.error(problem);
  return problem instanceof UsageError ? EXIT.usage : EXIT.failed;
}
