/** The command line. Each command has a folder in `commands/`, whose index declares its flags. */
import { Command, CommanderError } from 'commander';
import { isMainThread, workerData } from 'node:worker_threads';
import { description, version } from '../../package.json';
import { InputError } from '../base/errors';
import { addSimulate } from './commands/simulate';
import { tuneCompiler } from './compiler';
import { warn, watchStandardStreams } from './io/output';
import type { Watched } from './threads/watchdog';

const BAD_INPUT = 2;

/** Loading all the commands would cost a small run of `simulate` a tenth of its time. */
const COMMANDS = {
  simulate: () => addSimulate,
  explain: async () => (await import('./commands/explain')).addExplain,
  compare: async () => (await import('./commands/compare')).addCompare,
  changes: async () => (await import('./commands/changes')).addChanges,
  fit: async () => (await import('./commands/fit')).addFit,
  episodes: async () => (await import('./commands/episodes')).addEpisodes,
  sweep: async () => (await import('./commands/sweep')).addSweep,
  merge: async () => (await import('./commands/merge')).addMerge,
  reproduce: async () => (await import('./commands/reproduce')).addReproduce,
  report: async () => (await import('./commands/report')).addReport,
  convert: async () => (await import('./commands/convert')).addConvert,
  template: async () => (await import('./commands/template')).addTemplate,
  check: async () => (await import('./commands/check')).addCheck,
  render: async () => (await import('./commands/render')).addRender,
  link: async () => (await import('./commands/link')).addLink,
  bundle: async () => (await import('./commands/bundle')).addBundle,
  fetch: async () => (await import('./commands/fetch')).addFetch,
  generate: async () => (await import('./commands/generate')).addGenerate,
  policies: async () => (await import('./commands/policies')).addPolicies,
  serve: async () => (await import('./commands/serve')).addServe,
  site: async () => (await import('./commands/site')).addSite,
};

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError) {
    warn(`error: ${error.message}`);
    if (error.name === 'NodesError') warn('To run all the policies on pools, add --machine pools.');
    process.exitCode = BAD_INPUT;
  } else {
    throw error;
  }
}

async function runCommand(): Promise<void> {
  const program = new Command('backfill-lab')
    .description(description)
    .version(version)
    .exitOverride();
  const named = Object.entries(COMMANDS).find(([name]) => name === process.argv[2]);
  // `simulate` loads the less common policies itself, where a run names one.
  if (named?.[0] !== 'simulate') await import('../policies/registry');
  for (const load of named ? [named[1]] : Object.values(COMMANDS)) (await load())(program);
  watchStandardStreams(report);
  tuneCompiler(process.argv.slice(2));
  await program.parseAsync();
}

// Threads run this same file: a watchdog is given data, and a batch worker none.
if (isMainThread) runCommand().catch(report);
else if (workerData)
  void import('./threads/watchdog').then(({ keepWatch }) =>
    keepWatch((workerData as { watched: Watched }).watched),
  );
else void import('./threads/threads').then(({ serveBatch }) => serveBatch());
