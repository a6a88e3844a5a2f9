import { toSeconds } from '../../base/units';
import type { JobColumns } from '../trace';

const JOBS_PER_CHUNK = 4096;

/** Yields an SWF file in pieces, so that a large one is never held as a single string. */
export function* writeSwf(jobs: JobColumns, processors: number, note: string): Generator<string> {
  const { count, id, submit, size, runtime, estimate, user, group } = jobs;
  yield [
    '; Version: 2.2',
    `; Note: ${note}`,
    `; MaxJobs: ${count}`,
    `; MaxRecords: ${count}`,
    `; MaxNodes: ${processors}`,
    `; MaxProcs: ${processors}`,
    '',
  ].join('\n');
  for (let first = 0; first < count; first += JOBS_PER_CHUNK) {
    let text = '';
    for (let job = first; job < Math.min(count, first + JOBS_PER_CHUNK); job++) {
      const asked = estimate[job] > 0 ? toSeconds(estimate[job]) : -1;
      text +=
        `${id[job]} ${toSeconds(submit[job])} -1 ${toSeconds(runtime[job])} ${size[job]} -1 -1 ` +
        `${size[job]} ${asked} -1 -1 ${user[job]} ${group[job]} -1 -1 -1 -1 -1\n`;
    }
    yield text;
  }
}
