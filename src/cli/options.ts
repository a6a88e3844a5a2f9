import { InvalidArgumentError, Option, type Command } from 'commander';
import { formatCount } from '../base/format';
import { parseDecimal } from '../base/numbers';
import { POLICIES } from '../policies/registry';
import {
  DEFAULT_SETTINGS,
  ESTIMATE_FACTOR_RANGE,
  ESTIMATE_MODELS,
  LOAD_FACTOR_RANGE,
  MAX_SEED,
  OVERRUN_RULES,
} from '../workload/settings';
import { MAX_PROCESSORS } from '../workload/trace';

export function numberIn({ min, max }: { min: number; max: number }, kind = 'number') {
  return (text: string): number => {
    const value = parseDecimal(text);
    if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value)))
      return value;
    throw new InvalidArgumentError(`It must be a ${kind} from ${min} to ${formatCount(max)}.`);
  };
}

export const wholeNumberIn = (min: number, max: number) => numberIn({ min, max }, 'whole number');

export const choice = (flags: string, help: string, choices: readonly string[]) =>
  new Option(flags, help).choices(choices);

export const outputOption = (...formats: string[]) =>
  choice('--output <format>', 'what to print', formats).default(formats[0]);

/** The argument and flags of every command that simulates a trace. */
export function withScenarioOptions(command: Command): Command {
  const defaults = DEFAULT_SETTINGS;
  const ids = POLICIES.map((policy) => policy.id).join(', ');
  return command
    .argument('<trace>', 'an SWF file, plain or gzipped, or - for standard input')
    .option(
      '--policy <spec>',
      `id[:key=value,…], where id is one of ${ids}; may be repeated`,
      (spec: string, specs: string[] = []) => [...specs, spec],
    )
    .option(
      '--processors <n>',
      'machine size (default: the trace’s)',
      wholeNumberIn(1, MAX_PROCESSORS),
    )
    .option(
      '--load-factor <f>',
      `divide the gaps between arrivals by this (default: ${defaults.loadFactor})`,
      numberIn(LOAD_FACTOR_RANGE),
    )
    .addOption(
      choice(
        '--overrun <rule>',
        `for a job that runs past its estimate (default: ${defaults.overrun})`,
        Object.keys(OVERRUN_RULES),
      ),
    )
    .addOption(
      choice(
        '--estimates <model>',
        `what the scheduler is told (default: ${defaults.estimates})`,
        Object.keys(ESTIMATE_MODELS),
      ),
    )
    .option(
      '--estimate-factor <f>',
      `for scaled and random estimates (default: ${defaults.estimateFactor})`,
      numberIn(ESTIMATE_FACTOR_RANGE),
    )
    .option(
      '--seed <s>',
      `for random draws (default: ${defaults.seed})`,
      wholeNumberIn(0, MAX_SEED),
    )
    .option('--skip-unreadable', 'skip and report lines that are not jobs, rather than stop');
}
