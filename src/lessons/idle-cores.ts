import type { JobsSource } from '../scenario/scenario';
import { formatMachine } from '../workload/machine/description';
import type { Example } from './example';

const GB = 1024;
const title = 'Idle cores that nobody can use';

/** Times are minutes, and each job runs on one node for as long as it asks. */
// prettier-ignore
const JOBS: [arrives: number, cores: number, gb: number, minutes: number][] = [
  [0, 2, 28, 20], [0, 6, 24, 14], [2, 4, 16, 10], [3, 2, 4, 8], [5, 8, 16, 6], [6, 2, 4, 9],
];

export const IDLE_CORES: Example<JobsSource> = {
  title,
  summary: 'Two nodes of 8 cores and 32 GB. Half the cores are idle, and job 3 still waits.',
  note: 'Job 3 needs 4 cores and 16 GB. Node 1 has 6 idle cores, but job 1 has left it only 4 GB. Choose Memory to see that.',
  source: {
    kind: 'jobs',
    name: title,
    processors: 16,
    jobs: JOBS.map(([arrives, size, gb, minutes], i) => ({
      id: i + 1,
      submit: 60 * arrives,
      size,
      runtime: 60 * minutes,
      estimate: 60 * minutes,
      user: 1 + (i % 3),
      nodes: 1,
      memory: gb * GB,
    })),
  },
  specs: ['fcfs', 'easy'],
  settings: { machine: formatMachine({ nodes: [{ count: 2, cores: 8, memory: 32 * GB }] }) },
};
