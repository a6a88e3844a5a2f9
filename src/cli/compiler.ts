import { setFlagsFromString } from 'node:v8';

const FOR_SHORT_RUNS = [
  // The optimising compiler would build each small function again in every caller, and each loop twice.
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
  // A loop over the jobs would be over before another thread had compiled it.
  '--interrupt-budget=20000',
  '--no-concurrent-osr',
  // Waking other threads costs more than collecting so small a heap. The flags for marking and
  // sweeping must be left alone: V8 aborts if they change once it has started.
  '--no-parallel-scavenge',
  '--no-parallel-compaction',
  '--no-parallel-pointer-update',
];

/**
 * Most commands are over in well under a second, of which V8's defaults would spend a third on compiling
 * and collecting. Long runs lose nothing by these flags. Versions after Node 20 compile differently.
 */
export function compileForShortRuns(): void {
  if (!process.versions.node.startsWith('20.')) return;
  // Node's own modules load more slowly once a flag has changed, and these two are loaded on use.
  void [process.stdout, process.stderr];
  setFlagsFromString(FOR_SHORT_RUNS.join(' '));
}
