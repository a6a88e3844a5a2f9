/** Ends the command if a user's policy is stuck where the sandbox cannot interrupt it. */
import { realpathSync, writeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { codeWatch, ownError, STUCK, STUCK_MS } from '../../policies/custom/failure';

/** Memory that the watchdog shares with the thread that runs the policy. */
export interface Watched {
  /** The number of the pass that is under way, or 0; its simulated time; and the length of `name`. */
  pass: Float64Array;
  name: Uint16Array;
}

const LONGEST_NAME = 120;
const CHECK_EVERY_MS = 250;
const STANDARD_ERROR = 2;

export function watchPasses(): void {
  if (codeWatch.begin) return;
  const watched: Watched = {
    pass: new Float64Array(new SharedArrayBuffer(3 * Float64Array.BYTES_PER_ELEMENT)),
    name: new Uint16Array(new SharedArrayBuffer(LONGEST_NAME * Uint16Array.BYTES_PER_ELEMENT)),
  };
  let passes = 0;
  let named = '';
  codeWatch.begin = (name, now) => {
    if (name !== named) {
      named = name;
      for (let i = 0; i < Math.min(name.length, LONGEST_NAME); i++)
        watched.name[i] = name.charCodeAt(i);
    }
    watched.pass[1] = now;
    watched.pass[2] = name.length;
    watched.pass[0] = ++passes;
  };
  codeWatch.end = () => void (watched.pass[0] = 0);
  new Worker(realpathSync(process.argv[1]), { workerData: { watched } }).unref();
}

/** The watchdog itself, which runs in a thread of its own. */
export function keepWatch(watched: Watched): void {
  let last = { pass: 0, since: 0 };
  const timer = setInterval(() => {
    const [pass, now, nameLength] = watched.pass;
    if (pass !== last.pass) last = { pass, since: performance.now() };
    if (pass === 0 || performance.now() - last.since < STUCK_MS) return;
    clearInterval(timer);
    const name = String.fromCharCode(...watched.name.subarray(0, nameLength));
    writeSync(STANDARD_ERROR, `error: ${ownError(name, STUCK, { now }).message}\n`);
    // A thread cannot end the process, but the inspector can interrupt the main one, however busy.
    void import('node:inspector').then(({ Session }) => {
      const session = new Session();
      session.connectToMainThread();
      session.post('Runtime.evaluate', { expression: 'process.reallyExit(2)' });
      setTimeout(() => process.kill(process.pid, 'SIGKILL'), STUCK_MS);
    });
  }, CHECK_EVERY_MS);
}
