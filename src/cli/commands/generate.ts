import type { Command } from 'commander';
import type { GeneratorOptions } from '../../workload/generate';
import { DEFAULT_SETTINGS, MAX_SEED } from '../../workload/settings';
import { writeSwf } from '../../workload/swf/write';
import { MAX_JOBS, MAX_PROCESSORS } from '../../workload/trace';
import { wholeNumberIn } from '../options';
import { writeOut } from '../output';

async function run({ out, ...options }: GeneratorOptions & { out: string }): Promise<void> {
  const { generateTrace } = await import('../../workload/generate');
  const { jobs, processors, seed } = options;
  const note = `backfill-lab generate --jobs ${jobs} --processors ${processors} --seed ${seed}`;
  await writeOut(out, writeSwf(generateTrace(options), processors, note));
}

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('write a seeded, realistic workload as SWF')
    .requiredOption('--jobs <n>', 'how many jobs', wholeNumberIn(1, MAX_JOBS))
    .option('--processors <n>', 'machine size', wholeNumberIn(1, MAX_PROCESSORS), 128)
    .option(
      '--seed <s>',
      'a seed gives the same jobs everywhere',
      wholeNumberIn(0, MAX_SEED),
      DEFAULT_SETTINGS.seed,
    )
    .requiredOption('--out <file>', 'gzipped if it ends in .gz; - for standard output')
    .action(run);
}
