import { describe, expect, test } from 'vitest';
import { outcomesOf, startsOf, workloadOf } from '../../test/support';
import { measure } from '../analysis/metrics/metrics';
import { KILLED, RESIZED } from '../engine/schedule/segments';
import { POLICIES } from '../policies/registry';
import { settingsFor } from '../scenario/needs';
import { createScenario, traceOfJobs } from '../scenario/scenario';
import { generateTrace } from '../workload/generators/synthetic';
import { DEFAULT_SETTINGS } from '../workload/settings/settings';
import { prepareWorkload } from '../workload/workload';
import { exampleFor } from './example-for';
import { PAPER_EXAMPLES } from './paper-examples';

const hours = (...starts) => starts.map((start) => 3600 * start);

// prettier-ignore
const STARTS = {
  'feitelson-conservative': {
    fcfs: [0, 100, 150, 200, 200], easy: [0, 100, 303, 3, 4], conservative: [0, 100, 150, 200, 4],
  },
  'shmueli-los': { easy: [0, 100, 10, 150, 150], los: [0, 100, 150, 10, 10] },
  'tang-metric-aware': {
    easy: [0, 5, 55, 10, 65], 'metric-aware:bf=0.25': [0, 20, 10, 10, 20], 'metric-aware:w=3': [0, 5, 70, 10, 10],
  },
  'grudenic-time-bounded-dp': {
    easy: [0, 0, 7, 2, 9, 9], 'dpsa-p:budget=1': [0, 0, 7, 2, 9, 9], 'dpsa-p:budget=2': [0, 0, 7, 2, 9, 9],
    'dpsa-p:budget=3': [0, 0, 7, 9, 2, 2], 'dpsa-n': [0, 0, 7, 9, 2, 2], 'dpsa-w': [0, 0, 7, 9, 2, 2],
  },
  'zotkin-bottlenecks': {
    easy: [0, 20, 100, 20, 120], 'fcfs-sjf': [0, 80, 20, 80, 40], 'easy-sjf': [0, 40, 20, 80, 40],
    'no-guarantee-sjf': [0, 40, 20, 80, 40], 'shadow-1': [0, 20, 100, 120, 20], 'shadow-2': [0, 20, 110, 60, 20],
    conservative: [0, 20, 110, 20, 70], 'conservative-sjf': [0, 40, 20, 40, 90],
  },
  'lelong-tuning-easy': {
    easy: [0, 100, 200, 100, 300, 320], 'easy:backfill-order=spf': [0, 100, 200, 120, 100, 300],
    'sorted-easy': [0, 170, 270, 100, 100, 120], 'sorted-easy:wait-threshold=100': [0, 120, 220, 100, 100, 320],
    'easy:order=lpf': [0, 100, 200, 100, 350, 300], 'easy:order=sqf': [0, 100, 220, 100, 200, 320],
    'easy:order=lqf': [0, 250, 100, 100, 250, 200], 'easy:order=lcfs': [0, 270, 170, 100, 150, 100],
    'easy:order=exp': [0, 100, 250, 120, 100, 200],
  },
  'chiang-accurate-runtimes': {
    'priority-backfill': hours(0, 4, 9, 3, 12), 'priority-backfill:reservations=2': hours(0, 4, 4, 7, 13),
    'priority-backfill:order=sjf': hours(0, 8, 5, 3, 4), 'sjf-backfill': hours(0, 4, 10, 3, 9),
    'lxf-wait-backfill': hours(0, 8, 4, 3, 7), 'lxf-wait-backfill:reservations=2': hours(0, 4, 4, 8, 7),
  },
  'srinivasan-selective-reservation': {
    easy: [0, 100, 340, 40, 200], conservative: [0, 100, 200, 210, 210], 'selective:threshold=3': [0, 110, 100, 110, 210],
  },
  'lawson-multiple-queue': {
    easy: [0, 1000, 6000, 20_030, 30], conservative: [0, 1000, 6000, 10_000, 10_050],
    'multi-queue': [0, 1000, 6050, 6000, 6050], 'multi-queue:pivot-order=arrival': [0, 1000, 6000, 10_000, 10_050],
  },
  'lindsay-guarantees': {
    conservative: [0, 10, 60, 80, 110], 'prioritized-compression': [0, 60, 10, 30, 110], 'delayed-compression': [0, 65, 10, 35, 30],
  },
  'ntakpe-deadline': { conservative: [0, 100, 200, 300, 400], 'deadline-backfill': [0, 300, 100, 200, 400] },
  'tsafrir-predictions': {
    easy: [0, 0, 100, 1000, 120, 1100], 'easy-uncorrected': [0, 0, 100, 1000, 1100, 1100],
    'easy-plus': [0, 0, 100, 1180, 180, 580], 'easy-plus-plus': [0, 0, 100, 1000, 1100, 180],
  },
  'tang-adjusted-estimates': {
    easy: [0, 0, 600, 1500, 1900, 710, 2850], 'easy-adjusted:min-jobs=2': [0, 0, 600, 1500, 1900, 1900, 2850],
    'easy-adjusted-selective:min-jobs=2': [0, 0, 600, 1650, 700, 710, 2050], wfp: [0, 0, 600, 2550, 1600, 710, 1500],
    'wfp-adjusted:min-jobs=2': [0, 0, 600, 2550, 1600, 1600, 1500],
    'wfp-adjusted-selective:min-jobs=2': [0, 0, 600, 1750, 700, 710, 1650],
  },
  'riffel-parallel-backfill': {
    easy: [0, 300, 400, 500, 0, 0], 'slurm-backfill:job-cost=0': [0, 300, 400, 500, 0, 0],
    'slurm-backfill:job-cost=15': [0, 300, 400, 500, 450, 500], 'parallel-backfill:threads=2,job-cost=15': [0, 300, 400, 500, 30, 60],
    'parallel-backfill:job-cost=15': [0, 300, 400, 500, 15, 30], 'parallel-backfill:threads=8,job-cost=15': [0, 300, 400, 500, 15, 15],
  },
};

/** For each job: "size@start" for each segment, with "-end" where it stops, and "!" if it is killed. */
// prettier-ignore
const SEGMENTS = {
  'A test run first': {
    fcfs: ['3@0-1800! 3@3000-6600', '4@1800-3000', '1@3000-3600'],
    easy: ['3@0-1800! 3@3000-6600', '4@1800-3000', '1@900-1500'],
  },
  'A trial for every job': {
    fcfs: ['70@0-90', '70@90-150', '50@150-350', '20@150-290', '30@150-190'],
    'trial-runs-fcfs': ['70@0-90', '70@90-150', '50@150-350', '20@20-110! 20@240-380', '30@110-150'],
    easy: ['70@0-90', '70@90-150', '50@150-350', '20@20-160', '30@150-190'],
    'trial-runs-easy': ['70@0-90', '70@90-150', '50@150-350', '20@20-110! 20@150-290', '30@110-150'],
  },
  'Ventures that can be killed': {
    easy: ['2@0-10', '5@0-100', '9@190-240', '2@240-270', '2@240-540', '2@60-190', '1@70-270'],
    'easy-last': ['2@0-10', '5@0-100', '9@330-380', '2@380-410', '2@30-330', '2@60-190', '1@70-270'],
    'pv-easy': ['2@0-10', '5@0-100', '9@100-150', '2@25-55', '2@30-100! 2@150-450', '2@60-100! 2@150-280', '1@70-100! 1@100-300'],
    'pv-easy:victims=spare': ['2@0-10', '5@0-100', '9@100-150', '2@25-55', '2@30-100! 2@150-450', '2@60-100! 2@150-280', '1@70-270'],
  },
  'Suspend and resume': {
    easy: ['3@0-3600', '3@0-1000', '1@1000-1060', '2@1000-1200'],
    // Job 3 may not take job 1's idle processor at 840. At 900 its factor of 5.8 is over twice job 4's 2.05.
    'selective-suspension': ['3@0-840 3@1100-3860', '3@0-1000', '1@900-960', '2@840-900 2@960-1100'],
    'immediate-service': ['3@0-610 3@830-3820', '3@0-1000', '1@610-670', '2@630-830'],
  },
  'Choosing a size': {
    easy: ['8@0-200', '4@200-300', '2@200-250', '1@200-425'],
    'moldable-greedy': ['8@0-200', '8@200-250', '8@250-262.5', '1@262.5-487.5'],
    'moldable-fair-submit': ['7@0-228.6', '1@0-400', '1@228.6-328.6', '1@228.6-453.6'],
    'moldable-base': ['5@0-320', '1@0-400', '1@0-100', '1@0-225'],
    'moldable-robust': ['4@0-400', '2@0-200', '1@0-100', '1@0-225'],
    'moldable-robust:fair-share=share-sqrt': ['3@0-533.3', '1@0-400', '1@0-100', '1@0-225'],
  },
  'Who gains most from a processor?': {
    easy: ['2@0-5', '2@5-12', '2@12-21'],
    'hrf-easy:alpha=0.67,threshold=0.67': ['2@0-5', '2@5-12', '1@0-10'],
    'hrf-easy:alpha=1.67,threshold=0.67,budget-includes-first=on': ['2@0-5', '2@5-12', '1@0-10'],
    'hrf-easy:alpha=0.67,threshold=0.67,reallocate-after-start=on': ['2@0-5', '2@5-12', '2@12-21'],
    'hrf-fcfs:alpha=0.67,threshold=0.67': ['2@0-5', '2@5-12', '2@12-21'],
  },
  'Cutting the machine again': {
    easy: ['4@0-552', '4@100-597', '4@552-1892', '4@597-1122'],
    equipartition: ['8@0 4@100 3@200 2@500-604.2', '4@100 3@200 2@500 3@604.2-698.1', '2@200 3@604.2 4@698.1 8@1057.7-1377.8', '2@500 4@698.1-1057.7'],
    'max-speedup': ['8@0 6@100 4@200-458.5', '2@100 1@200 6@1170-1215.5', '3@200 7@458.5 6@500-1170', '1@500 2@1170 8@1215.5-1285.6'],
    'offline-moldable-optimal': ['8@0-340', '2@340-1088', '5@340-1375', '1@500-1345'],
  },
  'Making room for a newcomer': {
    easy: ['64@0-100', '40@100-130', '50@100-126', '10@40-70'],
    'adaptive-equipartition': ['64@0 60@25 35@40 60@52 35@55 64@75-115.6', '40@25-55', '65@55-75', '25@40-52'],
  },
  'Grow the job in the way': {
    easy: ['1@0-3600', '1@0-1800', '3@1800-2400'],
    dbes: ['1@0 3@1200-2000', '3@0-600', '3@600-1200'],
    'malleable-edf': ['1@0 3@1200-2000', '3@0-600', '3@600-1200'],
    'malleable-esf': ['3@0-1200', '1@0-1800', '3@1200-1800'],
    'malleable-ldf': ['3@0-1200', '1@0-1800', '3@1200-1800'],
    'malleable-ep': ['2@0 1@900 3@1500-1900', '2@0-900', '3@900-1500'],
  },
  'A job that asks for more': {
    easy: ['2@0-1000', '4@0-1000'],
    dbes: ['4@0 2@160 4@720-780', '4@0 6@160-720'],
    // Job 1 has room for no node of 3, so job 2 takes the two idle processors.
    'dbes:node-size=3': ['2@0-1000', '4@0 6@160-720'],
  },
};

function written(workload, spec) {
  const outcomes = outcomesOf(workload, spec);
  const { start, end, processors, outcome } = outcomes.schedule;
  const time = (ms) => Math.round(ms / 100) / 10;
  const write = (i) =>
    `${processors[i]}@${time(start[i])}${outcome[i] === RESIZED ? '' : `-${time(end[i])}`}${outcome[i] === KILLED ? '!' : ''}`;
  return Array.from(workload.id, (_, job) => outcomes.segmentsOf(job).map(write).join(' '));
}

function workloadFor({ source, specs, settings }) {
  const scenario = {
    ...createScenario(source, specs),
    settings: { ...DEFAULT_SETTINGS, ...settings },
  };
  return prepareWorkload(
    source.kind === 'jobs' ? traceOfJobs(source) : generateTrace(source),
    settingsFor(scenario),
  );
}
const titled = (title) => PAPER_EXAMPLES.find((example) => example.title === title);

describe.each(Object.entries(SEGMENTS))('%s', (title, expected) => {
  test.each(Object.entries(expected))('%s', (spec, segments) => {
    expect(written(workloadFor(titled(title)), spec)).toEqual(segments);
  });
});

// prettier-ignore
test.each([
  ['dbes', ['3@0-1200', '1@0 3@1200-1400', '4@1400-2000']],
  ['malleable-ep:node-size=2', ['3@0-1200', '1@0 3@1200-1400', '4@1400-2000']],
  ['malleable-edf', ['1@0 3@600-1600', '3@0-600', '4@1600-2200']],
  ['malleable-ep', ['2@0 3@900-1500', '2@0-900', '4@1500-2100']],
])('if the waiting job needs the whole machine: %s', (spec, segments) => {
  const example = titled('Grow the job in the way');
  const jobs = example.source.jobs.with(2, { ...example.source.jobs[2], size: 4, range: [4, 4] });
  expect(written(workloadFor({ ...example, source: { ...example.source, jobs } }), spec)).toEqual(segments);
});

test.each([
  [190, '20@110-300'],
  [200, '20@110-300! 20@340-540'],
])('a trial of %d s is killed only when it must be', (runtime, segments) => {
  expect(
    written(
      workloadOf(100, [
        [0, 80, 300],
        [100, 100, 40],
        [110, 20, runtime],
      ]),
      'trial-runs-fcfs',
    )[2],
  ).toBe(segments);
});

test.each([
  ['200 moldable jobs', 'meanResponse', 'hrf-easy', 'submit-greedy-fcfs'],
  ['10,000 malleable jobs', 'meanResponse', 'adaptive-equipartition', 'first-fit'],
  ['The ESP mix', 'makespan', 'dbes', 'maui-rigid'],
])('on %s, the %s of %s is below that of %s', (title, metric, winner, loser) => {
  const workload = workloadFor(titled(title));
  const [won, lost] = [winner, loser].map((spec) => measure(outcomesOf(workload, spec))[metric]);
  expect(won).toBeLessThan(lost);
});

test('the ESP mix has the work of its table', () => {
  const { size, runtime } = workloadFor(titled('The ESP mix'));
  expect(
    size.reduce((sum, cores, job) => sum + cores * (runtime[job] / 1000), 0) / 120,
  ).toBeCloseTo(11_302, -0.3);
});

describe.each(
  PAPER_EXAMPLES.filter(({ source, title }) => source.kind === 'jobs' && !(title in SEGMENTS)),
)('$title', ({ paper, source, specs }) => {
  const workload = prepareWorkload(traceOfJobs(source), DEFAULT_SETTINGS);

  test.each(Object.entries(STARTS[paper]))('%s', (spec, starts) => {
    expect(startsOf(workload, spec)).toEqual(starts);
  });

  test('its panes all differ', () => {
    expect(new Set(specs.map((spec) => STARTS[paper][spec].join())).size).toBe(specs.length);
  });
});

test('every policy from a paper has an example, and so has Slurm’s', () => {
  const owed = POLICIES.filter(({ id, papers }) => papers.length > 0 || id === 'slurm-multifactor');
  expect(owed.filter((policy) => !exampleFor(policy))).toEqual([]);
});
