import { describe, expect, test } from 'vitest';
import { startsOf } from '../../test/support';
import { POLICIES } from '../policies/registry';
import { traceOfJobs } from '../scenario/scenario';
import { DEFAULT_SETTINGS } from '../workload/settings';
import { prepareWorkload } from '../workload/workload';
import { exampleFor } from './examples';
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

describe.each(PAPER_EXAMPLES.filter(({ source }) => source.kind === 'jobs'))(
  '$title',
  ({ paper, source, specs }) => {
    const workload = prepareWorkload(traceOfJobs(source), DEFAULT_SETTINGS);

    test.each(Object.entries(STARTS[paper]))('%s', (spec, starts) => {
      expect(startsOf(workload, spec)).toEqual(starts);
    });

    test('its panes all differ', () => {
      expect(new Set(specs.map((spec) => STARTS[paper][spec].join())).size).toBe(specs.length);
    });
  },
);

test('every policy has an example', () => {
  expect(POLICIES.filter((policy) => !exampleFor(policy))).toEqual([]);
});
