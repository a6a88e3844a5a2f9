import type { Command } from 'commander';
import { MEASURING_RANGES, type Measuring } from '../analysis/measuring';
import { GROUPINGS, type Grouping } from '../analysis/papers/groupings';
import { choice, numberIn, secondsIn } from './options';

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
