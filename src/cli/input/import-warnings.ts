/** Warns of all that was skipped, altered or guessed in reading a log. */
import { formatPercent } from '../../base/format';
import { describeMachine } from '../../workload/describe-machine';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { describeNote } from '../../workload/trace/notes';
import { describeReading, type ColumnReport, type TableReport } from '../../workload/trace/reading';
import { isGuessed, type Trace } from '../../workload/trace/trace';
import type { ImportReport } from '../../workload/workload';
import { warn } from '../io/output';

/** Says how each column of a table was read. */
function warnOfColumns(
  name: string,
  { columns, formats, hasLocalDates }: TableReport,
  zone = 'UTC',
): void {
  const titleOf = ({ heading, place }: ColumnReport) => heading || `column ${place + 1}`;
  const used = columns.filter(({ field }) => field);
  const width = Math.max(...used.map((column) => column.field!.length + titleOf(column).length));
  const unused = columns.filter(({ field }) => !field).map(titleOf);
  const lines = [
    ...used.map((column) => {
      const how = describeReading(column);
      const pair = `${column.field}=${titleOf(column)}`.padEnd(width + 3);
      return `${pair}${column.samples.join(', ')}${how && ` (${how})`}`.trimEnd();
    }),
    ...(unused.length > 0 ? [`Not used: ${unused.join(', ')}`] : []),
    ...Object.entries(formats).map(
      ([format, choice]) => `Values are read as with --${format} ${choice}.`,
    ),
    ...(hasLocalDates ? [`Dates with no zone are in ${zone}. Set that with --time-zone.`] : []),
  ];
  warn(`${name}: the columns are read as follows. Change that with --columns and --units.`);
  for (const line of lines) warn(`  ${line}`);
}

export function warnOfImport(
  { name, machine, notes }: Pick<ImportReport, 'name' | 'machine' | 'notes'>,
  { counts, table, calendar }: Trace,
): void {
  if (table) warnOfColumns(name, table, calendar?.timeZone);
  if (isGuessed(machine))
    warn(`${name}: ${describeMachine(machine, counts)}. Set it with --processors.`);
  for (const note of notes) warn(`${name}: ${describeNote(note)}`);
}

/** Warns of each setting that the user left open and a policy needed. */
export function warnOfAssumed(name: string, given: WorkloadSettings, used: WorkloadSettings): void {
  if (used.deadlineShare !== given.deadlineShare) {
    warn(
      `${name}: it has no deadlines, so ${formatPercent(used.deadlineShare ?? 0)} of the jobs ` +
        'are given one. Set that with --deadline-share.',
    );
  }
  if (used.jobModel !== given.jobModel) {
    warn(
      `${name}: it has no size ranges or speedups, so the job model ${used.jobModel} is assumed. ` +
        'Set that with --job-model.',
    );
  }
}
