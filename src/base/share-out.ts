/** Gives each worker the next task as it comes free. After a failure, no other task is begun. */
export async function shareOut<Worker, Task>(
  workers: readonly Worker[],
  tasks: readonly Task[],
  work: (worker: Worker, task: Task) => Promise<void>,
): Promise<void> {
  let next = 0;
  await Promise.all(
    workers.map(async (worker) => {
      try {
        while (next < tasks.length) await work(worker, tasks[next++]);
      } finally {
        next = tasks.length;
      }
    }),
  );
}
