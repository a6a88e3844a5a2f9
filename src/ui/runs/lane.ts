import { wrap, type Remote } from 'comlink';
import type { Parcel } from '../../runner/parcel';
import type { Runner } from '../../runner/runner';

/** The worker was ended on purpose. Whoever was waiting for it may ask again. */
export class LaneRestarted extends Error {}

interface Thread {
  worker: Worker;
  runner: Remote<Runner>;
  trace: Parcel | null;
  loaded: Promise<void>;
  /** Comlink's promises would hang when their worker ends, so each call leaves its way out here. */
  pending: Set<(error: Error) => void>;
}

/** One simulator worker, started when first needed and again after it is ended. */
export class Lane {
  private thread: Thread | null = null;

  call<Result>(ask: (runner: Remote<Runner>) => Promise<Result>): Promise<Result> {
    const { runner, pending } = this.started();
    return new Promise((resolve, reject) => {
      pending.add(reject);
      void ask(runner)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  }

  /** One load at a time, and each trace once, however many panes ask. */
  load(trace: Parcel): Promise<void> {
    const thread = this.started();
    if (thread.trace !== trace) {
      thread.trace = trace;
      thread.loaded = thread.loaded.catch(() => {}).then(() => thread.runner.load(trace));
    }
    return this.call(() => thread.loaded);
  }

  end(reason: Error): void {
    const { thread } = this;
    this.thread = null;
    thread?.worker.terminate();
    for (const reject of thread?.pending ?? []) reject(reason);
  }

  private started(): Thread {
    if (this.thread) return this.thread;
    const worker = new Worker(new URL('../../../workers/simulator.ts', import.meta.url), {
      type: 'module',
    });
    worker.addEventListener('error', () =>
      this.end(new Error('The simulator could not be started.')),
    );
    return (this.thread = {
      worker,
      runner: wrap<Runner>(worker),
      trace: null,
      loaded: Promise.resolve(),
      pending: new Set(),
    });
  }
}
