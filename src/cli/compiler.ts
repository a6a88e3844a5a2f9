import { setFlagsFromString } from 'node:v8';

/**
 * A command is over in well under a second, and on Node 20 a third of that goes to the optimising
 * compiler, which builds each small function again inside every caller. Less inlining saves up to a
 * fifth of the CPU time, and long runs lose nothing. Later versions compile differently.
 */
export function compileForShortRuns(): void {
  if (!process.versions.node.startsWith('20.')) return;
  // Node's own modules load more slowly once a flag has changed, and these two are loaded on use.
  void [process.stdout, process.stderr];
  setFlagsFromString('--max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=100');
}
