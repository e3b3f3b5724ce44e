import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";

const QUIET_MS = 500;

/** A progress bar on stderr. It appears only on a terminal, and only once the work has turned out to be long. */
export function progressBar(): { update: (step: string, done: number, total: number) => void; stop: () => void } {
  const start = performance.now();
  let bar: SingleBar | undefined;
  return {
    update: (step, done, total): void => {
      if (!process.stderr.isTTY || performance.now() - start < QUIET_MS) return;
      if (!bar) {
        const { SingleBar, Presets } = createRequire(import.meta.url)("cli-progress") as typeof import("cli-progress");
        bar = new SingleBar(
          { format: "{step} {bar} {percentage}%", barsize: 30, clearOnComplete: true, linewrap: true },
          Presets.shades_classic,
        );
        bar.start(total, done, { step });
      }
      bar.setTotal(total);
      bar.update(done, { step });
    },
    stop: (): void => bar?.stop(),
  };
}
