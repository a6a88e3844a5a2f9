import { wrap, type Remote } from 'comlink';
import type { Parcel } from '../../runner/parcel';

/** The worker was ended on purpose. Whoever was waiting for it may ask again. */
export class LaneRestarted extends Error {}

interface Loader {
  load(trace: Parcel): Promise<void>;
}

interface Thread<Service> {
  worker: Worker;
  runner: Remote<Service>;
  trace: Parcel | null;
  loaded: Promise<void>;
  /** Comlink's promises would hang when their worker ends, so each call leaves its way out here. */
  pending: Set<(error: Error) => void>;
}

/** One worker, started when first needed and again after it is ended. */
export class Lane<Service extends Loader> {
  private thread: Thread<Service> | null = null;

  constructor(private readonly spawn: () => Worker) {}

  call<Result>(ask: (runner: Remote<Service>) => Promise<Result>): Promise<Result> {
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
      const loader = thread.runner as Remote<Loader>;
      thread.loaded = thread.loaded.catch(() => {}).then(() => loader.load(trace));
    }
    return this.call(() => thread.loaded);
  }

  end(reason: Error): void {
    const { thread } = this;
    this.thread = null;
    thread?.worker.terminate();
    for (const reject of thread?.pending ?? []) reject(reason);
  }

  private started(): Thread<Service> {
    if (this.thread) return this.thread;
    const worker = this.spawn();
    worker.addEventListener('error', () =>
      this.end(new Error('The simulator could not be started.')),
    );
    return (this.thread = {
      worker,
      runner: wrap<Service>(worker),
      trace: null,
      loaded: Promise.resolve(),
      pending: new Set(),
    });
  }
}
