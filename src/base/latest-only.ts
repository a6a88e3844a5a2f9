/**
 * Runs one task at a time, and of those that come meanwhile keeps only the newest. A drag can then
 * ask for a frame on every move without building a backlog in the worker.
 */
export function latestOnly(): (task: () => Promise<void>) => void {
  let busy = false;
  let waiting: (() => Promise<void>) | null = null;
  const run = (task: () => Promise<void>) => {
    if (busy) {
      waiting = task;
      return;
    }
    busy = true;
    void task().finally(() => {
      const next = waiting;
      busy = false;
      waiting = null;
      if (next) run(next);
    });
  };
  return run;
}
