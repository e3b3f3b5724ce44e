import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { FileContent, Task } from "./worker.js";

export interface PendingFile {
  path: string;
  bytes: number;
}

// A worker with the PDF library loaded takes about 100 MB.
const MOST_WORKERS = 4;
const WORKER_LIMITS = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 24 };
// Tasks are large enough to make messages cheap, and enough wait to keep the workers busy while a batch is stored.
const TASK_FILES = 32;
const TASK_BYTES = 512 * 1024;
const TASKS_AHEAD = 24;
const WATCH_MS = 100;

/** Reads files in worker threads and yields them in order. A file that overruns its time fails, and the rest go on. */
export async function* readInWorkers<File extends PendingFile>(
  files: File[],
  secondsPerFile: number,
  signal?: AbortSignal,
): AsyncGenerator<(File & FileContent)[]> {
  const tasks = toTasks(files);
  const threads = Math.min(availableParallelism(), MOST_WORKERS, tasks.length);
  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Piscina<Task, FileContent[]>({
    filename,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: WORKER_LIMITS,
  });
  // A worker that dies also rejects its task, which is where the failure is handled.
  pool.on("error", () => undefined);
  let isStopped = false;
  const stop = (): Promise<void> => {
    isStopped = true;
    return pool.destroy();
  };
  signal?.addEventListener("abort", stop);

  const run = async (group: File[]): Promise<(File & FileContent)[]> => {
    if (group.length === 0 || isStopped) return [];
    const current = new Int32Array(new SharedArrayBuffer(4));
    const watch = watchFor(current, secondsPerFile);
    try {
      const contents = await pool.run({ paths: group.map(({ path }) => path), current }, { signal: watch.signal });
      return group.map((file, index) => ({ ...file, ...(contents[index] as FileContent) }));
    } catch (problem) {
      const at = Math.max(Atomics.load(current, 0) - 1, 0);
      const message = watch.signal.aborted
        ? `reading it took longer than the limit of ${secondsPerFile} seconds`
        : `reading it stopped its worker (${(problem as Error).message})`;
      const failed = { ...(group[at] as File), reading: { status: "failed" as const, message } };
      const [before, after] = await Promise.all([run(group.slice(0, at)), run(group.slice(at + 1))]);
      return [...before, failed, ...after];
    } finally {
      watch.stop();
    }
  };

  try {
    const running = tasks.slice(0, TASKS_AHEAD).map(run);
    for (let next = TASKS_AHEAD; running.length > 0; next++) {
      const done = await (running.shift() as (typeof running)[number]);
      signal?.throwIfAborted();
      if (next < tasks.length) running.push(run(tasks[next] as File[]));
      yield done;
    }
  } finally {
    signal?.removeEventListener("abort", stop);
    await stop();
  }
}

function toTasks<File extends PendingFile>(files: File[]): File[][] {
  const tasks: File[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if (bytes > TASK_BYTES || tasks.at(-1)?.length === TASK_FILES) {
      tasks.push([]);
      bytes = 0;
    }
    tasks.at(-1)?.push(file);
    bytes += file.bytes;
  }
  return tasks;
}

/** Aborts once a worker has had one file in hand for too long. Time spent in the queue does not count. */
function watchFor(current: Int32Array, seconds: number): { signal: AbortSignal; stop: () => void } {
  const overrun = new AbortController();
  let [seen, since] = [0, 0];
  const timer = setInterval(() => {
    const number = Atomics.load(current, 0);
    if (number !== seen) [seen, since] = [number, performance.now()];
    else if (number > 0 && performance.now() - since > seconds * 1000) overrun.abort();
  }, WATCH_MS);
  return { signal: overrun.signal, stop: () => clearInterval(timer) };
}
