import { DEFAULT_SPECS, type JobsSource } from '../scenario/scenario';
import type { Example } from './example';
import { IDLE_CORES } from './idle-cores';

/** A job, with times in minutes. One with no runtime runs as long as it asks. */
type Row = [arrives: number, size: number, asks: number, runs?: number];

export function smallExample(
  title: string,
  summary: string,
  specs: string[],
  processors: number,
  rows: Row[],
): Example<JobsSource> {
  const jobs = rows.map(([arrives, size, asks, runs = asks], i) => ({
    id: i + 1,
    submit: 60 * arrives,
    size,
    runtime: 60 * runs,
    estimate: 60 * asks,
    user: 1 + (i % 3),
  }));
  const source: JobsSource = { kind: 'jobs', name: title, processors, jobs };
  return { title, summary, source, specs };
}

// prettier-ignore
export const OPENING_EXAMPLE = smallExample(
  'Eleven jobs, four answers',
  'Every policy decides differently, and both sliders matter.',
  DEFAULT_SPECS,
  10,
  [[0, 8, 4], [2, 8, 10], [3, 3, 21], [6, 2, 8], [7, 6, 27, 19], [10, 6, 14], [12, 7, 4],
   [13, 4, 13, 6], [16, 1, 22, 16], [18, 4, 8, 4], [21, 2, 13]],
);

export const GENERATED_EXAMPLE: Example = {
  title: 'Three months on 128 processors',
  summary: '10,000 generated jobs, with a daily cycle, bursts and loose estimates.',
  source: { kind: 'generated', jobs: 10_000, processors: 128, seed: 3 },
  specs: DEFAULT_SPECS,
};

// prettier-ignore
export const EXAMPLES: Example[] = [
  OPENING_EXAMPLE,
  GENERATED_EXAMPLE,
  smallExample(
    'Who may jump the queue?',
    'One job ends in time, one fits in the extra processors, and one must wait.',
    ['fcfs', 'easy'],
    8,
    [[0, 4, 10], [1, 6, 5], [2, 3, 12], [3, 2, 20], [4, 2, 5]],
  ),
  smallExample(
    'Who protects the second in line?',
    'EASY lets job 4 delay job 3. Conservative does not.',
    ['easy', 'conservative'],
    8,
    [[0, 6, 10], [1, 4, 5], [2, 8, 5], [3, 2, 30]],
  ),
  smallExample(
    'Is the first job that fits the best?',
    'LOS fills a hole with two jobs of 3 where EASY takes one of 4.',
    ['easy', 'los:lookahead=3'],
    10,
    [[0, 4, 10], [1, 10, 5], [2, 4, 8], [2, 3, 8], [2, 3, 8]],
  ),
  smallExample(
    'Is a lower mean better for all?',
    'As short jobs gain priority, the mean wait falls and job 2 pays.',
    ['easy', 'metric-aware:bf=0.4'],
    4,
    [[0, 4, 4], [1, 4, 10], [2, 4, 3], [5, 4, 3], [8, 4, 3], [11, 4, 3], [14, 4, 3]],
  ),
  smallExample(
    'Whose turn is it?',
    'Fair share puts job 4 last, since its user has just had the machine.',
    ['easy', 'slurm-multifactor'],
    4,
    [[0, 3, 10], [0, 1, 2], [2, 1, 2], [5, 4, 5], [6, 4, 5], [7, 4, 5]],
  ),
  IDLE_CORES,
];
