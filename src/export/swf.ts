import type { Calendar } from '../base/clock';
import { printable } from '../base/errors';
import { SECOND, toSeconds } from '../base/units';
import {
  EARLIEST_UNIX_TIME,
  LABEL_COLUMNS,
  LABELS,
  type JobColumns,
  type MachineSize,
} from '../workload/trace/trace';

const JOBS_PER_CHUNK = 4096;

/** SWF has only numbers, so the names go in comments. */
const nameNotes = ({ names }: JobColumns) =>
  LABEL_COLUMNS.flatMap(
    (label) =>
      names?.[label]?.map(
        (name, i) => `; Note: ${LABELS[label]} ${i + 1} is ${JSON.stringify(name)}`,
      ) ?? [],
  );

/** Yields an SWF file in pieces, so that a large one is never held as a single string. `guessedBy` is set if the size is a guess. */
export function* writeSwf(
  jobs: JobColumns & { calendar?: Calendar | null },
  processors: number,
  note: string,
  guessedBy?: MachineSize['source'],
): Generator<string> {
  const { count, calendar, id, submit, size, runtime, estimate } = jobs;
  const { user, group, failed, recordedWait, partition, dependencies, names } = jobs;
  // SWF counts time from the log's start.
  const origin = calendar && submit[0] >= EARLIEST_UNIX_TIME ? submit[0] - (submit[0] % SECOND) : 0;
  yield [
    '; Version: 2.2',
    `; Note: ${printable(note)}`,
    `; MaxJobs: ${count}`,
    `; MaxRecords: ${count}`,
    ...(guessedBy
      ? [`; Note: The machine's size is a guess: ${processors}, by ${guessedBy}`]
      : [
          ...(jobs.counts === 'nodes' ? [`; MaxNodes: ${processors}`] : []),
          `; MaxProcs: ${processors}`,
        ]),
    ...(calendar
      ? [
          `; UnixStartTime: ${toSeconds(calendar.epoch + origin)}`,
          `; TimeZoneString: ${printable(calendar.timeZone)}`,
        ]
      : []),
    ...(names?.partitionZero ? [`; Partition: 0 ${names.partitionZero}`] : []),
    ...nameNotes(jobs),
    '',
  ].join('\n');
  for (let first = 0; first < count; first += JOBS_PER_CHUNK) {
    let text = '';
    for (let job = first; job < Math.min(count, first + JOBS_PER_CHUNK); job++) {
      const asked = estimate[job] > 0 ? toSeconds(estimate[job]) : -1;
      const wait = recordedWait && recordedWait[job] >= 0 ? toSeconds(recordedWait[job]) : -1;
      const carried = (column?: Float64Array) => column?.[job] ?? -1;
      // SWF has one preceding job, which must have ended.
      const after = dependencies?.get(id[job])?.find(({ kind }) => kind !== 'after');
      text +=
        `${id[job]} ${toSeconds(submit[job] - origin)} ${wait} ${toSeconds(runtime[job])} ` +
        `${carried(jobs.swfAllocated) > 0 ? carried(jobs.swfAllocated) : size[job]} ` +
        `${carried(jobs.swfCpuTime)} ${carried(jobs.swfUsedMemory)} ${size[job]} ${asked} ` +
        `${carried(jobs.swfRequestedMemory)} ${failed[job] ? 0 : carried(jobs.swfStatus)} ` +
        `${user[job]} ${group[job]} ${carried(jobs.swfApplication)} ${jobs.queue?.[job] ?? -1} ` +
        `${partition?.[job] ?? -1} ${after?.job ?? -1} ${after ? (after.delay ?? 0) : -1}\n`;
    }
    yield text;
  }
}
