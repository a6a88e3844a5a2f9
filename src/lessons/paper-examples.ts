/** A worked example of each paper's idea. Their start times are tested in paper-examples.test.ts. */
import type { PaperId } from '../policies/papers';
import type { JobsSource } from '../scenario/scenario';
import type { JobRow } from '../workload/job-rows';
import type { Example } from './example';

/** In seconds. A job with no estimate asks for its runtime. */
type Row = [
  submit: number,
  size: number,
  runtime: number,
  estimate?: number,
  more?: Partial<JobRow>,
];

function worked(
  paper: PaperId,
  title: string,
  summary: string,
  specs: string[],
  processors: number,
  rows: Row[],
): Example<JobsSource> {
  const jobs = rows.map(([submit, size, runtime, estimate = runtime, more], i) => ({
    ...{ id: i + 1, submit, size, runtime, estimate, user: 1 },
    ...more,
  }));
  return { paper, title, summary, specs, source: { kind: 'jobs', name: title, processors, jobs } };
}

const inHours = ([submit, size, runtime]: Row): Row => [3600 * submit, size, 3600 * runtime];
const other = { user: 2 };

// prettier-ignore
export const PAPER_EXAMPLES: Example[] = [
  worked('feitelson-conservative', 'One reservation, or one each',
    'Job 4 takes EASY’s extra processors, and job 3 pays.',
    ['fcfs', 'easy', 'conservative'], 10,
    [[0, 6, 100], [1, 8, 50], [2, 9, 50], [3, 2, 300], [4, 2, 90]]),
  worked('shmueli-los', 'Looking ahead',
    'Two jobs of 3 fill what one of 4 cannot.',
    ['easy', 'los'], 10,
    [[0, 4, 100], [10, 10, 50], [10, 4, 80], [10, 3, 80], [10, 3, 80]]),
  worked('tang-metric-aware', 'Balance factor and window',
    'Each of the two sliders changes the order in its own way.',
    ['easy', 'metric-aware:bf=0.25', 'metric-aware:w=3'], 8,
    [[0, 5, 10], [5, 3, 50], [5, 7, 10], [10, 1, 50], [10, 4, 60]]),
  {
    paper: 'tang-metric-aware',
    title: 'Sliders that move by themselves',
    summary: 'Press Play, and watch the policy retune as the queue deepens.',
    specs: ['easy', 'metric-aware-adaptive'],
    source: { kind: 'generated', jobs: 800, processors: 128, seed: 3 },
  },
  worked('grudenic-time-bounded-dp', 'A search with a budget',
    'Two steps find EASY’s fill. The third finds a better one.',
    ['easy', 'dpsa-p:budget=3'], 10,
    [[0, 4, 2], [0, 6, 7], [0, 10, 2], [0, 3, 5], [0, 2, 4], [0, 2, 4]]),
  worked('zotkin-bottlenecks', 'Shortest first, four ways',
    'Sorting the whole queue, only the backfilling, or only the compression.',
    ['easy', 'easy-sjf', 'shadow-2', 'conservative-sjf'], 4,
    [[0, 4, 20, 60], [1, 1, 80], [2, 4, 20], [3, 3, 50], [4, 3, 40]]),
  worked('lelong-tuning-easy', 'A threshold against starvation',
    'Job 2 waits past 100 s, and takes the reservation from a shorter job.',
    ['easy', 'sorted-easy', 'sorted-easy:wait-threshold=100'], 8,
    [[0, 8, 100], [10, 4, 100], [40, 6, 100], [70, 2, 100], [90, 4, 20], [100, 6, 50]]),
  worked('chiang-accurate-runtimes', 'How many reservations?',
    'A second one stops a backfill, and a fixed one stays with its job.',
    ['priority-backfill', 'priority-backfill:reservations=2', 'priority-backfill:order=sjf', 'sjf-backfill'], 4,
    ([[0, 3, 4], [1, 2, 10], [2, 2, 3], [3, 1, 6], [4, 2, 1]] satisfies Row[]).map(inHours)),
  worked('srinivasan-selective-reservation', 'Earning a reservation',
    'Short job 3 passes the threshold first, and keeps job 4 out.',
    ['easy', 'conservative', 'selective:threshold=3'], 10,
    [[0, 6, 100], [1, 8, 100], [2, 10, 10], [40, 2, 300], [50, 4, 80]]),
  worked('lawson-multiple-queue', 'A queue for each length',
    'Short job 4 is first in its own queue, so job 5 cannot block it.',
    ['easy', 'conservative', 'multi-queue'], 8,
    [[0, 6, 1000], [10, 6, 5000], [15, 6, 4000], [20, 8, 50], [30, 2, 20_000]]),
  { shownUntil: 215, ...worked('lindsay-guarantees', 'Who gets the hole?',
    'One policy repacks at once. The other waits, and job 5 gains.',
    ['conservative', 'prioritized-compression', 'delayed-compression'], 4,
    [[0, 4, 10, 100], [1, 4, 50], [2, 4, 20], [3, 4, 30], [15, 4, 5]]) },
  worked('ntakpe-deadline', 'A patient job',
    'Job 2 gives way twice, until its deadline allows no more.',
    ['conservative', 'deadline-backfill'], 4,
    [[0, 4, 100], [10, 4, 100, 100, { dueWithin: 390 }], [20, 4, 100], [30, 4, 100], [40, 4, 100]]),
  worked('tsafrir-predictions', 'When a prediction runs out',
    'Job 3 is predicted 80 s and takes 900. Correction lets backfilling resume.',
    ['easy', 'easy-uncorrected', 'easy-plus', 'easy-plus-plus'], 8,
    [[0, 4, 60, 1000], [0, 4, 100, 1000], [100, 6, 900, 1000], [110, 8, 100, 100, other],
     [120, 2, 400, 400, other], [130, 2, 600, 2000]]),
  worked('tang-adjusted-estimates', 'Adjusted estimates',
    'Trusting them for running jobs shuts job 6 out. For waiting jobs, it lets job 5 in.',
    ['easy', 'easy-adjusted:min-jobs=2', 'easy-adjusted-selective:min-jobs=2', 'wfp'], 8,
    [[0, 4, 300, 1000], [0, 4, 600, 1000], [600, 4, 900, 1000], [610, 8, 400, 2000, other],
     [700, 2, 950, 1000], [710, 2, 700, 800, other], [720, 8, 100, 100, other]]),
  worked('riffel-parallel-backfill', 'A scheduler short of time',
    'One thread never reaches the jobs that fit. Two do.',
    ['easy', 'slurm-backfill:job-cost=15', 'parallel-backfill:threads=2,job-cost=15'], 8,
    [[0, 5, 300], [0, 8, 100], [0, 6, 100], [0, 4, 100], [0, 2, 100], [0, 1, 100]]),
];
