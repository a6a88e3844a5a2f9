import { InvalidArgumentError, Option, type Command } from 'commander';
import { MEASURING_RANGES, type Measuring } from '../analysis/measuring';
import { GROUPINGS, type Grouping } from '../analysis/papers/groupings';
import { parseDuration } from '../base/durations';
import { formatCount, kebabCase } from '../base/format';
import { parseDecimal } from '../base/numbers';
import { toSeconds } from '../base/units';
import { isWebAddress } from '../scenario/sniff';
import { COLOUR_KEYS, VIEW_KINDS, type ColourKey, type ViewKind } from '../scenario/view';
import {
  ARRIVAL_MODELS,
  DEADLINE_FACTOR_RANGE,
  DEADLINE_SLACK_RANGE,
  DEFAULT_SETTINGS,
  ESTIMATE_FACTOR_RANGE,
  ESTIMATE_MODELS,
  JITTER_RANGE,
  LIMIT_RANGE,
  LOAD_FACTOR_RANGE,
  MAX_SEED,
  OVERRUN_RULES,
  SHARE_RANGE,
  SPAN_RANGE,
  TARGET_LOAD_RANGE,
  USUAL_DEADLINE_SHARE,
  WEEK_POOLS,
} from '../workload/settings';
import { parseTables } from '../workload/shapes/curves';
import {
  JOB_MODELS,
  MIX_CURVES,
  MODEL_NUMBERS,
  type ModelNumber,
} from '../workload/shapes/settings';
import { MAX_PROCESSORS, MAX_TIME } from '../workload/trace';
import { withOwnFileOptions } from './own-files';
import { withReadingOptions } from './reading-options';

export function numberIn({ min, max }: { min: number; max: number }, kind = 'number') {
  return (text: string): number => {
    const value = parseDecimal(text);
    if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value)))
      return value;
    throw new InvalidArgumentError(`It must be a ${kind} from ${min} to ${formatCount(max)}.`);
  };
}

export const wholeNumberIn = (min: number, max: number) => numberIn({ min, max }, 'whole number');

export function secondsIn({ min, max }: { min: number; max: number }) {
  return (text: string): number => {
    const seconds = toSeconds(parseDuration(text));
    if (seconds >= min && seconds <= max) return seconds;
    throw new InvalidArgumentError(
      `It must be from ${min} to ${formatCount(max)} seconds, or such a time with units, as in 90min or 7d.`,
    );
  };
}

export const choice = (flags: string, help: string, choices: readonly string[]) =>
  new Option(flags, help).choices(choices);

export const outputOption = (...formats: string[]) =>
  choice('--output <format>', 'what to print', formats).default(formats[0]);

export const workersOption = () =>
  new Option('--workers <n>', 'how many threads (default: one for each core)').argParser(
    wholeNumberIn(1, 1024),
  );

/** The argument and flags of every command that simulates a trace. */
export function withScenarioOptions(command: Command, argument = '<trace>'): Command {
  const defaults = DEFAULT_SETTINGS;
  command
    .argument(
      argument,
      'an SWF, sacct, PBS, Batsim or CSV file, plain or gzipped; a scenario file; a link; or - for standard input',
    )
    .option(
      '--policy <spec>',
      'id[:key=value,…], such as easy, conservative or los:lookahead=10; "policies" lists them; may be repeated',
      (spec: string, specs: string[] = []) => [...specs, spec],
    );
  withOwnFileOptions(command)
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
      `for every estimate model but users and exact (default: ${defaults.estimateFactor})`,
      numberIn(ESTIMATE_FACTOR_RANGE),
    )
    .option(
      '--improved-share <f>',
      `the share of jobs whose estimate is improved (default: ${defaults.improvedShare})`,
      numberIn(SHARE_RANGE),
    )
    .option(
      '--test-share <f>',
      'the share of those that first try a test run (default: 0)',
      numberIn(SHARE_RANGE),
    )
    .addOption(
      choice(
        '--arrivals <model>',
        `when jobs arrive, before the load factor (default: ${defaults.arrivals})`,
        Object.keys(ARRIVAL_MODELS),
      ),
    )
    .option('--target-load <f>', 'scale arrivals to this offered load', numberIn(TARGET_LOAD_RANGE))
    .option('--span <time>', 'scale arrivals to fit in this time', secondsIn(SPAN_RANGE))
    .addOption(
      choice('--weeks-from <part>', 'resample a week from this part', Object.keys(WEEK_POOLS)),
    )
    .option(
      '--jitter <time>',
      'delay each arrival by less than this, at random (default: 0)',
      secondsIn(JITTER_RANGE),
    )
    .option(
      '--deadline-share <f>',
      `the share of jobs with a deadline (default: ${USUAL_DEADLINE_SHARE} if a policy needs them)`,
      numberIn(SHARE_RANGE),
    )
    .option(
      '--deadline-slack <time>',
      'the least time from arrival to deadline (default: 24h)',
      secondsIn(DEADLINE_SLACK_RANGE),
    )
    .option(
      '--deadline-factor <f>',
      `or this times the estimate, if that is longer (default: ${defaults.deadlineFactor})`,
      numberIn(DEADLINE_FACTOR_RANGE),
    )
    .option(
      '--seed <s>',
      `for random draws (default: ${defaults.seed})`,
      wholeNumberIn(0, MAX_SEED),
    )
    .option('--trace <file>', 'the trace that a scenario names, if it is not beside it')
    .option(
      '--default-limit <time>',
      'for a job with no estimate (default: its true runtime stands in)',
      secondsIn(LIMIT_RANGE),
    )
    .option(
      '--max-walltime <time>',
      'cap every estimate at this, and kill any job that runs longer',
      secondsIn(LIMIT_RANGE),
    )
    .option(
      '--outage <from..to[=n]>',
      'take the machine, or n processors, down, as in 10min..20min or between two dates; may be repeated',
      (text: string, before?: string) => (before ? `${before};${text}` : text),
    );
  return withJobModelOptions(withReadingOptions(command));
}

function tables(text: string): string {
  if (parseTables(text)) return text;
  throw new InvalidArgumentError('It must be times by size, such as "1=100 2=60 4=40; 1=90 8=20".');
}

function withJobModelOptions(command: Command): Command {
  command.addOption(
    choice(
      '--job-model <model>',
      'the sizes and speedups that jobs have (default: that of the first policy to need one)',
      Object.keys(JOB_MODELS),
    ),
  );
  for (const [key, number] of Object.entries(MODEL_NUMBERS)) {
    const usual = DEFAULT_SETTINGS[key as ModelNumber] ?? 'the model’s';
    command.option(
      `--${kebabCase(key)} <n>`,
      `${number.title.toLowerCase()}: ${number.help} (default: ${usual})`,
      numberIn(number),
    );
  }
  return command
    .addOption(
      choice(
        '--mix-curve <curve>',
        'the speedup in adaptive-mix (default: linear)',
        Object.keys(MIX_CURVES),
      ),
    )
    .option('--curves <text>', 'for table-speedup: times by size, with ; between curves', tables);
}

/** The flags of the commands that report metrics. */
export function withMeasuringOptions(command: Command): Command {
  const ranges = MEASURING_RANGES;
  return command
    .option(
      '--slowdown-bound <time>',
      'shorter jobs count as this long (default: 10s)',
      secondsIn(ranges.slowdownBound),
    )
    .option(
      '--warm-up <f>',
      'leave out this share of jobs, the first to end',
      numberIn(ranges.warmUp),
    )
    .option('--cool-down <f>', 'and this share, the last to end', numberIn(ranges.coolDown));
}

export interface StudyOptions extends Partial<Measuring> {
  paperMetrics?: boolean;
  by?: Grouping;
}

export function studyAskedFor(options: StudyOptions): boolean {
  const { by, paperMetrics, fairness, topShare, widestShare } = options;
  return Boolean(by ?? paperMetrics ?? fairness ?? topShare ?? widestShare);
}

/** Those, and the flags for the papers' own metrics. */
export function withStudyOptions(command: Command): Command {
  return withCategoryOptions(withMeasuringOptions(command))
    .option('--paper-metrics', 'add the metrics that the papers define')
    .addOption(
      choice('--by <classes>', 'give those for each class of jobs', Object.keys(GROUPINGS)),
    )
    .option('--fairness', 'add those that need fair start times, which is slow')
    .option(
      '--top-share <f>',
      'for the top waits (default: 0.05)',
      numberIn(MEASURING_RANGES.topShare),
    )
    .option(
      '--widest-share <f>',
      'for the widest jobs (default: 0.1)',
      numberIn(MEASURING_RANGES.widestShare),
    );
}

export function withCategoryOptions(command: Command): Command {
  return command
    .option(
      '--short-limit <time>',
      'for --by category and failure (default: 1h)',
      secondsIn(MEASURING_RANGES.shortLimit),
    )
    .option(
      '--narrow-limit <n>',
      'for --by category (default: 8)',
      numberIn(MEASURING_RANGES.narrowLimit),
    );
}

export const DEFAULT_PORT = 4173;
export const LOOPBACK = '127.0.0.1';

export interface ViewOptions {
  view?: ViewKind;
  colourBy?: ColourKey;
  from?: number;
  to?: number;
  at?: number;
  job?: string;
  title?: string;
}

function time(text: string): number {
  const parsed = parseDuration(text);
  if (parsed <= MAX_TIME) return parsed;
  throw new InvalidArgumentError('It must be seconds, or a time with units such as 90min or 2d.');
}

/** The flags of the commands that make a picture, or a link to one. */
export function withViewOptions(command: Command): Command {
  return withMeasuringOptions(command)
    .addOption(choice('--view <kind>', 'the kind of picture', Object.keys(VIEW_KINDS)))
    .addOption(choice('--colour-by <key>', 'what colours stand for', Object.keys(COLOUR_KEYS)))
    .option('--from <time>', 'the start of the time shown, on the trace’s clock', time)
    .option('--to <time>', 'its end', time)
    .option('--at <time>', 'put the playhead here', time)
    .option('--job <id>', 'select this job')
    .option('--title <text>', 'a heading');
}

export function webAddress(text: string): string {
  if (isWebAddress(text)) return text;
  throw new InvalidArgumentError('It must begin with http:// or https://.');
}

export const baseOption = () =>
  new Option('--base <url>', 'where the app is served')
    .argParser(webAddress)
    .default(`http://${LOOPBACK}:${DEFAULT_PORT}/`);
