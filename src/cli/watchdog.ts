/** Ends the command if a user's policy is stuck where the sandbox cannot interrupt it. */
import { realpathSync, writeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { ownError, passWatch, STUCK, STUCK_MS } from '../policies/own/failure';

export interface Watched {
  /** The number of the pass that is under way, or 0; its simulated time; and its policy's name's length. */
  pass: Float64Array;
  name: Uint16Array;
}

const LONGEST_NAME = 120;

export function watchPasses(): void {
  if (passWatch.begin) return;
  const watched: Watched = {
    pass: new Float64Array(new SharedArrayBuffer(3 * 8)),
    name: new Uint16Array(new SharedArrayBuffer(2 * LONGEST_NAME)),
  };
  let passes = 0;
  let named = '';
  passWatch.begin = (name, now) => {
    if (name !== named)
      watched.name.set(
        Array.from((named = name).slice(0, LONGEST_NAME).split(''), (letter) =>
          letter.charCodeAt(0),
        ),
      );
    watched.pass.set([++passes, now, name.length]);
  };
  passWatch.end = () => void (watched.pass[0] = 0);
  new Worker(realpathSync(process.argv[1]), { workerData: { watched } }).unref();
}

/** Runs in a thread of its own. */
export function keepWatch({ pass, name }: Watched): void {
  let last = { pass: 0, since: 0 };
  const timer = setInterval(() => {
    if (pass[0] !== last.pass) last = { pass: pass[0], since: performance.now() };
    if (last.pass === 0 || performance.now() - last.since < STUCK_MS) return;
    clearInterval(timer);
    const { message } = ownError(String.fromCharCode(...name.subarray(0, pass[2])), STUCK, {
      now: pass[1],
    });
    writeSync(2, `error: ${message}\n`);
    // A thread cannot end the process, but the inspector can interrupt the main one, however busy.
    void import('node:inspector').then(({ Session }) => {
      const session = new Session();
      session.connectToMainThread();
      session.post('Runtime.evaluate', { expression: 'process.reallyExit(2)' });
      setTimeout(() => process.kill(process.pid, 'SIGKILL'), STUCK_MS);
    });
  }, 250);
}
