import { type BigIntStats, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { causeOf } from "../model/errors.js";
import type { Reading } from "../store/notices.js";

export interface Found {
  path: string;
  stats?: BigIntStats;
  /** Set where there is nothing to open. */
  verdict?: Reading;
}

/** Every file at or under a path, in a fixed order. Links are followed, and no folder is entered twice. */
export function* walk(path: string, entered: Set<string>, isRoot: boolean = true): Generator<Found> {
  let names: string[];
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isDirectory()) {
      yield stats.isFile() ? { path, stats } : { path, verdict: { status: "skipped", message: "not a regular file" } };
      return;
    }
    const identity = `${stats.dev}:${stats.ino}`;
    if (entered.has(identity)) return;
    entered.add(identity);
    // Version control, bins and backup snapshots hold outdated copies.
    if (!isRoot && /[\\/]\.[^\\/]*$/.test(path)) {
      yield { path, verdict: { status: "skipped", message: "a hidden folder; name it to have it read" } };
      return;
    }
    names = readdirSync(path).sort();
  } catch (problem) {
    yield { path, verdict: accessVerdict(problem, path, isRoot) };
    return;
  }
  for (const name of names) yield* walk(join(path, name), entered, false);
}

/** A broken link or a file that has just gone is no error, unless the user named it. */
export function accessVerdict(problem: unknown, path: string, wasNamed: boolean): Reading {
  const { code } = problem as NodeJS.ErrnoException;
  if (code === "ENOENT" && path.includes("\uFFFD"))
    return { status: "failed", message: "its name is not valid UTF-8; rename it" };
  const isGone = code === "ENOENT" || code === "ELOOP";
  return { status: isGone && !wasNamed ? "skipped" : "failed", message: causeOf(problem) };
}
