import { existsSync, statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

const FOR_ALL_RUNS = [
  // The optimising compiler would build each loop twice.
  '--no-turbo-loop-peeling',
  // A loop over the jobs would be half over before it was compiled.
  '--interrupt-budget=20000',
  // Waking other threads costs more than collecting so small a heap. The flags for marking and
  // sweeping must be left alone: V8 aborts if they change once it has started.
  '--no-parallel-scavenge',
  '--no-parallel-compaction',
  '--no-parallel-pointer-update',
];

const FOR_SHORT_RUNS = [
  // The compiler would build each small function again in every caller. A long run gains up to a quarter by that.
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=100',
  // A loop over a small log would be over before another thread had compiled it.
  '--no-concurrent-osr',
  // The baseline compiler is so quick that interpreting first only adds time.
  '--always-sparkplug',
];

const MANY_RUNS = ['changes', 'fit', 'reproduce', 'sweep'];
const SMALL_LOG_BYTES = 2 ** 20;

/**
 * Most commands are over in well under a second, of which V8's defaults would spend a third on compiling
 * and collecting. Versions after Node 20 compile differently.
 */
export function tuneCompiler([command, ...args]: string[]): void {
  if (!process.versions.node.startsWith('20.')) return;
  const isLarge = (path: string) => existsSync(path) && statSync(path).size > SMALL_LOG_BYTES;
  const isShort = !MANY_RUNS.includes(command) && !args.some(isLarge);
  // Node's own modules load more slowly once a flag has changed, and these two are loaded on use.
  void [process.stdout, process.stderr];
  setFlagsFromString([...FOR_ALL_RUNS, ...(isShort ? FOR_SHORT_RUNS : [])].join(' '));
}
