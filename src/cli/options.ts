import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseDuration } from '../base/durations';
import { formatCount } from '../base/format';
import { parseDecimal } from '../base/numbers';
import { POLICIES } from '../policies/registry';
import { COLOUR_KEYS, VIEW_KINDS, type ColourKey, type ViewKind } from '../scenario/view';
import {
  DEFAULT_SETTINGS,
  ESTIMATE_FACTOR_RANGE,
  ESTIMATE_MODELS,
  LOAD_FACTOR_RANGE,
  MAX_SEED,
  OVERRUN_RULES,
} from '../workload/settings';
import { MAX_PROCESSORS, MAX_TIME } from '../workload/trace';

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
    .argument(
      '<trace>',
      'an SWF file, plain or gzipped; a scenario file; a link; or - for standard input',
    )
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
    .option('--trace <file>', 'the trace that a scenario names, if it is not beside it')
    .option('--skip-unreadable', 'skip and report lines that are not jobs, rather than stop');
}

export const DEFAULT_PORT = 4173;
export const LOOPBACK = '127.0.0.1';

export interface ViewOptions {
  view?: ViewKind;
  colourBy?: ColourKey;
  from?: number;
  to?: number;
  at?: number;
  job?: number;
  title?: string;
}

function time(text: string): number {
  const parsed = parseDuration(text);
  if (parsed <= MAX_TIME) return parsed;
  throw new InvalidArgumentError('It must be seconds, or a time with units such as 90min or 2d.');
}

export function jobId(text: string): number {
  const id = parseDecimal(text);
  if (Number.isFinite(id)) return id;
  throw new InvalidArgumentError('It must be a job’s number in the trace.');
}

/** The flags of the commands that make a picture, or a link to one. */
export function withViewOptions(command: Command): Command {
  return command
    .addOption(choice('--view <kind>', 'the kind of picture', Object.keys(VIEW_KINDS)))
    .addOption(choice('--colour-by <key>', 'what colours stand for', Object.keys(COLOUR_KEYS)))
    .option('--from <time>', 'the start of the time shown, on the trace’s clock', time)
    .option('--to <time>', 'its end', time)
    .option('--at <time>', 'put the playhead here', time)
    .option('--job <id>', 'select this job', jobId)
    .option('--title <text>', 'a heading');
}
