/** A student's schedule: where its jobs lie on the grid, and where it first goes wrong. */
import { least, range, sort } from 'd3-array';
import { asText, type Sentence } from '../analysis/explain/sentence';
import { storyOf } from '../analysis/explain/story';
import { Outcomes } from '../analysis/jobs/outcomes';
import { formatExactDuration } from '../base/format';
import { finish } from '../base/generators';
import { MINUTE, type Ms } from '../base/units';
import { Run } from '../engine/run';
import { parsePolicy } from '../policies/spec';
import type { JobsSource } from '../scenario/scenario';
import { workloadOfJobs } from '../sweep/small-workloads';

/** By job, in minutes. A job that is not placed has `null`, or no entry. */
export type Placed = (number | null)[];

export interface Block {
  job: number;
  start: number;
  end: number;
  /** Runs of processors, as [first, one past the last]. */
  pieces: [number, number][];
  /** Whether too few processors were free, so that it lies over another job. */
  overlaps: boolean;
}

function piecesOf(rows: number[]): Block['pieces'] {
  const pieces: Block['pieces'] = [];
  for (const row of sort(rows)) {
    const last = pieces.at(-1);
    if (last?.[1] === row) last[1]++;
    else pieces.push([row, row + 1]);
  }
  return pieces;
}

/** Any free processors will do, so a student chooses only starts. Each job takes the lowest rows that keep it whole. */
export function blocksOf({ jobs, processors }: JobsSource, placed: Placed): Block[] {
  const busyUntil = new Array<number>(processors).fill(0);
  const order = sort(
    range(jobs.length).filter((job) => typeof placed[job] === 'number'),
    (job) => placed[job],
  );
  return order.map((job) => {
    const { size, runtime } = jobs[job];
    const start = placed[job]!;
    const end = start + runtime / 60;
    const isFree = (row: number) => busyUntil[row] <= start;
    const rows =
      range(processors - size + 1)
        .map((low) => range(low, low + size))
        .find((rows) => rows.every(isFree)) ??
      sort(
        range(processors),
        (row) => Number(!isFree(row)),
        (row) => -row,
      ).slice(0, size);
    const overlaps = !rows.every(isFree);
    for (const row of rows) busyUntil[row] = Math.max(busyUntil[row], end);
    return { job, start, end, pieces: piecesOf(rows), overlaps };
  });
}

export interface Mistake {
  job: number;
  text: string;
  /** In the scheduler's own words. */
  reason: string;
}

/** The placed job at which the schedule first parts from the policy's. Later ones may only follow from it. */
export function firstMistake(source: JobsSource, spec: string, placed: Placed): Mistake | null {
  const [workload, policy] = [workloadOfJobs(source), parsePolicy(spec)];
  const run = new Run(workload, policy).finish();
  const outcomes = new Outcomes(workload, run.schedule).update();
  const given = (job: number) => MINUTE * placed[job]!;
  const job = least(
    range(workload.count).filter(
      (job) => typeof placed[job] === 'number' && given(job) !== outcomes.startOf(job),
    ),
    (job: number) => Math.min(given(job), outcomes.startOf(job)),
  );
  if (job === undefined) return null;
  const isEarly = given(job) < outcomes.startOf(job);
  const text = `Job ${workload.id[job]} starts ${isEarly ? 'later' : 'earlier'} than minute ${placed[job]}.`;
  if (given(job) < workload.submit[job])
    return {
      job,
      text,
      reason: `It does not arrive until minute ${workload.submit[job] / MINUTE}.`,
    };
  const story = finish(storyOf(run, policy.definition, job, outcomes));
  const wait = isEarly && story.stretches.find(({ to }) => to > given(job));
  const dated = (time: Ms, sentence: Sentence) =>
    `At ${formatExactDuration(time)}: ${asText(sentence).replace(/^At first: /, '')}`;
  const reason = wait ? dated(wait.from, wait.sentence) : dated(story.start, story.startSentence);
  return { job, text, reason };
}
