/** The flags that say how to read a trace, and which of its jobs to keep. */
import { InvalidArgumentError, type Command } from 'commander';
import { isTimeZone } from '../../base/clock';
import { kebabCase, listed } from '../../base/format';
import {
  FIELDS,
  hasFittingUnits,
  SIZE_UNITS,
  unitsOf,
  VALUE_FORMATS,
  type ColumnUnit,
  type Reading,
} from '../../workload/trace/reading';
import { LABELS } from '../../workload/trace/trace';
import { choice } from './parsers';

const pairsIn = (text: string) =>
  text.split(/,(?=\s*\w+=)/).map((pair) => /^\s*(\w+)=(.*)$/.exec(pair)?.slice(1) ?? []);

function columns(text: string, before: Reading['columns'] = {}): Reading['columns'] {
  const pairs = pairsIn(text);
  if (pairs.every(([field]) => Object.hasOwn(FIELDS, field)))
    return { ...before, ...(Object.fromEntries(pairs) as Reading['columns']) };
  throw new InvalidArgumentError(
    `It must be FIELD=HEADING or FIELD=POSITION, for the fields ${listed(Object.keys(FIELDS))}.`,
  );
}

function units(text: string, before: Reading['units'] = {}): Reading['units'] {
  const given = Object.fromEntries(pairsIn(text)) as Record<string, ColumnUnit>;
  if (hasFittingUnits(given)) return { ...before, ...given };
  throw new InvalidArgumentError(
    `It must be FIELD=UNIT, with ${listed(unitsOf('runtime'), 'or')} for a time, and ${listed(unitsOf('memory'), 'or')} for memory.`,
  );
}

function timeZone(text: string): string {
  if (isTimeZone(text)) return text;
  throw new InvalidArgumentError('It must be a zone such as Europe/Berlin or America/Chicago.');
}

export function withReadingOptions(command: Command): Command {
  command
    .option('--trace <file>', 'the trace that a scenario names, if it is not beside it')
    .option('--skip-unreadable', 'skip and report lines that are not jobs, rather than stop')
    .addOption(
      choice('--count <unit>', 'what a job’s size counts (default: cpus)', Object.keys(SIZE_UNITS)),
    )
    .option(
      '--columns <field=heading,…>',
      'in a table: each field’s column, by heading or position, or nothing to leave it out',
      columns,
    )
    .option('--units <field=unit,…>', 'in a table: what a column’s bare numbers count', units)
    .option(
      '--time-zone <zone>',
      'of dates that state none, such as Europe/Berlin (default: UTC)',
      timeZone,
    );
  for (const [name, { title, choices }] of Object.entries(VALUE_FORMATS)) {
    const help = `in a table: what ${title[0].toLowerCase()}${title.slice(1)}`;
    command.addOption(choice(`--${name} <as>`, help, Object.keys(choices)));
  }
  for (const label of Object.values(LABELS))
    command.option(
      `--${label} <names>`,
      `keep only the jobs of this ${label === 'queue' ? 'queue of an SWF log' : label}, or of several with commas between`,
    );
  return command.option(
    '--without-user <names>',
    'leave out the jobs of this user, or of several with commas between',
  );
}

export const READING_KEYS = [
  'count',
  'columns',
  'units',
  'timeZone',
  ...Object.keys(VALUE_FORMATS),
] as (keyof Reading)[];

/** The reading flags among the options, or `undefined` if none was given. */
export function readingOf(options: Reading): Reading | undefined {
  const given = READING_KEYS.filter((key) => options[key]);
  return given.length > 0 ? Object.fromEntries(given.map((key) => [key, options[key]])) : undefined;
}

export const flagsOfReading = (reading: Reading = {}): string[] =>
  READING_KEYS.flatMap((key) => {
    const value = reading[key];
    const values =
      typeof value === 'object' ? Object.entries(value).map((pair) => pair.join('=')) : [value];
    return values.flatMap((each) => (each ? [`--${kebabCase(key)}`, String(each)] : []));
  });

/** Lets a command whose argument is one trace take that in several files, which its action finds in `moreFiles`. */
export function withMoreFiles(command: Command): Command {
  return command
    .usage('[options] <trace> [more files of it...]')
    .allowExcessArguments()
    .hook('preAction', ({ args }) => {
      if (args.length > 1) command.setOptionValue('moreFiles', args.slice(1));
    });
}
