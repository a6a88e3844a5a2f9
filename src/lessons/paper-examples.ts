/** A worked example of each paper's idea. Their start times are tested in paper-examples.test.ts. */
import type { PaperId } from '../policies/framework/definition/citations';
import '../policies/registry';
import type { JobsSource } from '../scenario/scenario';
import { PAPER_WORKLOADS, type PaperWorkload } from '../workload/generators/paper-workloads';
import type { JobRow } from '../workload/trace/job-rows';
import type { Example } from './example';

/** A job, with times in seconds. One with no estimate asks for its runtime. */
type Row = [
  submit: number,
  size: number,
  runtime: number,
  estimate?: number,
  more?: Partial<JobRow>,
];

const RIVALS = [
  'wfp',
  'immediate-service',
  'offline-moldable-optimal',
  'malleable-esf',
  'malleable-ep',
  'malleable-ldf',
];

/** An example's panes lead from the baseline up to what the paper proposes, and only its rivals follow. */
const proposalAmong = (specs: string[]) => specs.findLast((spec) => !RIVALS.includes(spec));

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
  const source: JobsSource = { kind: 'jobs', name: title, processors, jobs };
  return { paper, title, summary, specs, explained: proposalAmong(specs), source };
}

function generated(
  paper: PaperId,
  model: PaperWorkload,
  title: string,
  summary: string,
  specs: string[],
): Example {
  const { jobs, processors } = PAPER_WORKLOADS[model];
  return {
    paper,
    title,
    summary,
    specs,
    explained: proposalAmong(specs),
    source: { kind: 'generated', jobs, processors, seed: 1, model },
  };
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
    explained: 'metric-aware-adaptive',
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
  { settings: { estimates: 'improved', testShare: 1 }, ...worked('chiang-accurate-runtimes', 'A test run first',
    'Job 1 is killed after a tenth of its old estimate, and comes back asking for less.',
    ['fcfs', 'easy'], 4,
    [[0, 3, 3600, 18_000], [600, 4, 1200], [900, 1, 600, 7200]]) },
  worked('thebe-trial-runs', 'A trial for every job',
    'Job 4’s trial is killed for job 5’s. Job 3’s becomes its real run.',
    ['fcfs', 'trial-runs-fcfs', 'easy', 'trial-runs-easy'], 100,
    [[0, 70, 90], [5, 70, 60], [10, 50, 200], [20, 20, 140], [25, 30, 40]]),
  worked('yuan-pv-easy', 'Ventures that can be killed',
    'Younger jobs run ahead of job 3, and die when only they keep it out.',
    ['easy', 'easy-last', 'pv-easy'], 10,
    [[0, 2, 10, 100], [0, 5, 100, 200, other], [20, 9, 50, 50, { user: 3 }], [25, 2, 30, 500, { user: 4 }],
     [30, 2, 300, 400], [60, 2, 130, 130, { user: 5 }], [70, 1, 200, 200, { user: 6 }]]),
  worked('kettimuthu-selective-preemption', 'Suspend and resume',
    'Job 1 is set aside for short jobs, and goes on where it was.',
    ['easy', 'selective-suspension', 'immediate-service'], 6,
    [[0, 3, 3600], [0, 3, 1000], [610, 1, 60], [630, 2, 200]]),
  worked('srinivasan-moldable', 'Choosing a size',
    'Greed queues everyone. A fair share runs them side by side.',
    ['easy', 'moldable-greedy', 'moldable-fair-submit', 'moldable-robust'], 8,
    [[0, 8, 200], [0, 4, 100], [0, 2, 50], [0, 1, 225]]),
  worked('wu-hrf', 'Who gains most from a processor?',
    'Two spare processors go to the jobs that they save the most time.',
    ['easy', 'hrf-easy:alpha=0.67,threshold=0.67'], 3,
    [5, 7, 9].map((time) => [0, 2, time, time, { range: [1, 2], curve: `1=10 2=${time}` }])),
  worked('hungershofer-malleable', 'Cutting the machine again',
    'Equal shares, or more for the job that scales best.',
    ['easy', 'equipartition', 'max-speedup', 'offline-moldable-optimal'], 8,
    [[0, 2316, 1005, 552, 340], [100, 1280, 748, 497, 362], [200, 5026, 2562, 1340, 615], [500, 845, 629, 525, 520]]
      .map(([submit, one, two, four, eight]) =>
        [submit, 4, four, four, { range: [1, 8], curve: `1=${one} 2=${two} 4=${four} 8=${eight}` }])),
  worked('kale-malleable', 'Making room for a newcomer',
    'Job 1 gives up 4 processors, and job 2 need not wait beside 36 idle ones.',
    ['easy', 'adaptive-equipartition'], 100,
    [[0, 64, 100, 100, { range: [20, 64] }], [25, 40, 30, 30, { range: [40, 40] }],
     [35, 50, 26, 26, { range: [50, 100] }], [40, 10, 30, 30, { range: [10, 100] }]]),
  worked('prabhakaran-malleable-evolving', 'Grow the job in the way',
    'Job 3 waits for job 2, so job 2 gets the idle processors.',
    ['easy', 'dbes', 'malleable-esf', 'malleable-ep'], 4,
    [[0, 1, 3600, 3600, { range: [1, 3] }], [0, 1, 1800, 1800, { range: [1, 3] }], [0, 3, 600, 600, { range: [3, 3] }]]),
  worked('prabhakaran-malleable-evolving', 'A job that asks for more',
    'Job 2 asks for two more processors as it runs, and job 1 gives them back.',
    ['easy', 'dbes'], 8,
    [[0, 2, 1000, 1000, { range: [2, 4] }], [0, 4, 1000, 1000, { grows: 2 }]]),
  generated('wu-hrf', 'cirne-berman', '200 moldable jobs', 'From the paper’s model of the workload.',
    ['submit-greedy-fcfs', 'submit-fair-fcfs', 'hrf-fcfs', 'hrf-easy']),
  generated('kale-malleable', 'kale-synthetic', '10,000 malleable jobs', 'The paper’s workload, with a stand-in curve.',
    ['first-fit', 'adaptive-equipartition']),
  generated('prabhakaran-malleable-evolving', 'esp-mix', 'The ESP mix', '230 rigid, malleable and evolving jobs.',
    ['maui-rigid', 'dbes', 'malleable-ep', 'malleable-ldf']),
];
