/** Lets the messages that are waiting be handled. A timer would do, but is held back 4 ms. */
export function yieldToMessages(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export const SLICE_MS = 6;
const MOST_PER_BATCH = 128;
const SLOW_BATCH_MS = 2;

/**
 * Runs work in slices of a few milliseconds. Reading the clock at each instant would cost more than
 * an ordinary instant does, so it is read once per batch, and batches shrink when instants get slow.
 * The clock decides only where a run pauses, never what it computes.
 */
export class Pacer {
  private batch = 8;

  /** `work` does up to `amount` units, and returns whether it has finished. */
  slice(milliseconds: number, work: (amount: number) => boolean): void {
    let now = performance.now();
    for (const deadline = now + milliseconds; now < deadline;) {
      if (work(this.batch)) return;
      const before = now;
      now = performance.now();
      this.batch =
        now - before > SLOW_BATCH_MS
          ? Math.ceil(this.batch / 4)
          : Math.min(MOST_PER_BATCH, 2 * this.batch);
    }
  }
}

/** Runs a generator to its end in slices. Gives up, with `null`, once it is no longer wanted. */
export async function inSlices<Result>(
  work: Generator<void, Result>,
  wanted: () => boolean,
): Promise<Result | null> {
  const pacer = new Pacer();
  let step = work.next();
  while (wanted()) {
    pacer.slice(SLICE_MS, (amount) => {
      for (let left = amount; left > 0 && !step.done; left--) step = work.next();
      return step.done === true;
    });
    if (step.done) return step.value;
    await yieldToMessages();
  }
  // This runs the work's `finally` blocks, which give back its memory.
  (work as Generator<void, Result | null>).return(null);
  return null;
}
