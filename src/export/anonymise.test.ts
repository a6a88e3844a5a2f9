import { expect, test } from 'vitest';
import { traceOfJobs } from '../scenario/scenario';
import { DEFAULT_SETTINGS } from '../workload/settings/settings';
import { describeNote } from '../workload/trace/notes';
import { prepareWorkload } from '../workload/workload';
import { withoutPeople } from './anonymise';

test('no id that a person may have chosen is left, among the jobs or in the notes', () => {
  const ids = ['7_1', '8[2].pbs01', 'ada-train', '2024-ada'];
  const trace = traceOfJobs({
    kind: 'jobs',
    name: 'log.csv',
    processors: 4,
    jobs: ids.map((_, id) => ({ id, submit: 0, size: 2 + id, runtime: 9, estimate: 9, user: 1 })),
    names: { job: { first: 0, lines: ids.join('\n') }, otherFiles: ['ada/cv.txt'] },
  });
  trace.notes.push({ reason: 'other-file', count: 1, lines: [0] });
  const workload = prepareWorkload(trace, DEFAULT_SETTINGS);
  const notesOf = ({ report }) => report.notes.map(describeNote).join();
  expect(notesOf(workload)).toMatch(/job 2024-ada[^]*ada\/cv/);

  const masked = withoutPeople(workload);
  expect(masked.names.job.lines).toBe('7_1\n8[2].pbs01\n#1\n#2');
  expect(notesOf(masked)).toContain('job #2');
  expect(notesOf(masked)).not.toContain('ada');
});
