import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyCase, check, load, SDSC, TRACES_DIR } from '../../../test/support';
import {
  differencesThatMatter,
  extraWaitByUser,
  searchGrid,
} from '../../analysis/compare/differences';
import { fromWallClock } from '../../base/clock';
import { DAY } from '../../base/units';
import { parsePolicy } from '../../policies/spec';
import { DEFAULT_VIEW } from '../../scenario/fields/view';
import { PaneRun } from '../../services/simulator/pane-run';
import { summarise } from '../../services/simulator/summary';
import { generateTrace } from '../../workload/generators/synthetic';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { prepareWorkload } from '../../workload/workload';
import { colourClasses, FOLLOWED_COLOUR, OTHERS_COLOUR } from '../style/colours';
import { placeRows, rowNeeds } from './group-rows';
import { RUN } from './marks';
import { columnAt, queueAgainstWait, queueTop } from './waiting';

function finished(workload, spec) {
  const run = new PaneRun(workload, parsePolicy(spec), summarise(workload));
  run.advance(Infinity);
  return run;
}

const whole = (run) => ({ from: 0, to: run.outcomes.lastEnd });
const total = (values) => values.reduce((a, b) => a + b, 0);
const waitingOf = (run, request) =>
  run.waiting.frame(
    { range: whole(run), width: 900, counts: 'jobs', followed: null, ...request },
    run.run.finalUntil,
  );

/** The stretches in which jobs wait, read plainly off the schedule. */
function waitsOf({ workload, run: { schedule } }) {
  const since = Array.from(workload.submit);
  return Array.from({ length: schedule.length }, (_, segment) => {
    const job = schedule.job[segment];
    const from = since[job];
    since[job] = schedule.end[segment];
    return { job, from, to: schedule.start[segment] };
  });
}

function expectTrueQueue(run, { from, step, mean, peak }, weightOf, every = 1) {
  const all = waitsOf(run);
  for (let column = 0; column < mean.length; column += every) {
    const [left, right] = [from + column * step, from + (column + 1) * step];
    const waits = all.filter(({ from, to }) => from < right && to > left);
    const lengthAt = (time) =>
      total(waits.map(({ job, from, to }) => (from <= time && time < to ? weightOf(job) : 0)));
    const area = total(
      waits.map(
        ({ job, from, to }) => weightOf(job) * (Math.min(to, right) - Math.max(from, left)),
      ),
    );
    expect(peak[column]).toBe(
      Math.max(0, ...waits.map(({ from }) => lengthAt(Math.max(from, left)))),
    );
    expect(mean[column]).toBeCloseTo(area / step, 2);
  }
}

test('a queue band has the true mean and peak of each column, under any policy', () => {
  check(
    fc.property(anyCase, fc.integer({ min: 2, max: 60 }), ([workload, spec], width) => {
      const run = finished(workload, spec);
      expectTrueQueue(run, waitingOf(run, { width }).queue, () => 1);
    }),
    120,
  );
});

describe('a large workload', () => {
  const workload = prepareWorkload(
    generateTrace({ jobs: 20_000, processors: 128, seed: 1 }),
    DEFAULT_SETTINGS,
  );
  const [easy, fcfs] = ['easy', 'fcfs'].map((spec) => finished(workload, spec));
  const around = (job, jobs) => ({ from: workload.submit[job], to: workload.submit[job + jobs] });
  const size = { width: 800, height: 120 };
  const scalesOf = (range, view) => easy.scales({ ...DEFAULT_VIEW, ...view, ...size, range });
  const frameOf = (run, range, view = {}, baseline) =>
    run.frame(
      {
        kind: 'processors',
        rows: null,
        pixelRatio: 1,
        selection: null,
        playhead: null,
        ...size,
        ...view,
        range,
        scales: scalesOf(range, view),
      },
      baseline,
    );

  test('counts processors, and one user’s, also when the run is read as it streams', () => {
    const run = new PaneRun(workload, parsePolicy('easy'), summarise(workload));
    const request = {
      range: around(3000, 15_000),
      width: 200,
      counts: 'processors',
      followed: workload.user[5000],
    };
    while (!run.run.done) {
      run.advance(2);
      waitingOf(run, request);
    }
    const { queue, followed, cumulative } = waitingOf(run, request);
    expectTrueQueue(run, queue, (job) => workload.size[job], 9);
    expectTrueQueue(
      run,
      followed,
      (job) => (workload.user[job] === request.followed ? workload.size[job] : 0),
      9,
    );
    const arriving = waitsOf(run).filter(
      ({ from }) => from >= request.range.from && from < request.range.to,
    );
    expect(cumulative.total.at(-1)).toBe(total(arriving.map(({ from, to }) => to - from)));
    expect(total([...run.waiting.byUser(request.range).values()].map(({ wait }) => wait))).toBe(
      cumulative.total.at(-1),
    );
  });

  test('is coloured by wait until its jobs can be told apart', () => {
    expect([whole(easy), around(5000, 30)].map((range) => scalesOf(range).colourBy)).toEqual([
      'wait',
      'job',
    ]);
  });

  test('names the users who use most in view, and stacks them to the true utilisation', () => {
    const range = around(4000, 12_000);
    const work = new Map();
    for (let job = 4000; job < 16_000; job++)
      work.set(
        workload.user[job],
        (work.get(workload.user[job]) ?? 0) + workload.size[job] * workload.runtime[job],
      );
    const largest = [...work.keys()].sort((a, b) => work.get(b) - work.get(a)).slice(0, 6);
    expect(scalesOf(range, { colourBy: 'user' }).largest.map(({ number }) => number)).toEqual(
      largest,
    );
    const { colours, shares } = frameOf(easy, range, { colourBy: 'user' }).occupancy;
    const ofFirst = frameOf(easy, range, { followed: largest[0] }).occupancy.shares;
    expect(colours.indexOf(OTHERS_COLOUR)).toBe(6);
    expect(total(shares)).toBeCloseTo(total(frameOf(easy, range).occupancy.shares), 2);
    expect(total(shares.filter((_, i) => i % 7 === 0))).toBeCloseTo(
      total(ofFirst.filter((_, i) => i % 2 === 0)),
      2,
    );
  });

  test('lights a followed user’s jobs, and no others', () => {
    const followed = workload.user[5010];
    const { marks } = frameOf(easy, around(5000, 60), { followed });
    expect(marks.map(({ colour }) => colour)).toEqual(
      marks.map(({ job }) => (workload.user[job] === followed ? FOLLOWED_COLOUR : OTHERS_COLOUR)),
    );
  });

  test('colours a job by how much later it starts than in the baseline', () => {
    const [range, view] = [around(5000, 150), { colourBy: 'change' }];
    const classes = colourClasses(scalesOf(range, view), summarise(workload));
    const { marks } = frameOf(fcfs, range, view, easy.waiting.waits());
    const later = (job) => fcfs.outcomes.startOf(job) - easy.outcomes.startOf(job);
    expect(new Set(marks.map(({ colour }) => colour)).size).toBeGreaterThan(1);
    for (const { job, colour } of marks)
      expect(colour).toBe(classes.find(({ upTo }) => later(job) <= upTo).colour);
  });

  test('packs jobs into their users’ rows, which lie alike in every pane', () => {
    const frames = [easy, fcfs].map((run) => frameOf(run, around(5000, 150), { kind: 'gantt' }));
    const placed = frames.map((frame) => placeRows(frame, frames.map(rowNeeds), size.height));
    const [ours, theirs] = placed.map(({ rows }) =>
      rows.map(({ group, low, high }) => [group, low, high]),
    );
    expect(ours).toEqual(theirs);
    expect(ours.at(-1)[2]).toBeCloseTo(size.height);
    for (const {
      frame: { marks },
      rows,
    } of placed) {
      expect(marks.filter(({ style }) => style === RUN).length).toBeGreaterThanOrEqual(150);
      const misplaced = marks.filter((a) => {
        const row = rows.find(({ group }) => !group || group.number === workload.user[a.job]);
        const overlaps = (b) =>
          a.job !== b.job &&
          a.from < b.to &&
          b.from < a.to &&
          a.low + 1e-9 < b.high &&
          b.low + 1e-9 < a.high;
        return a.low < row.low || a.high > row.high || marks.some(overlaps);
      });
      expect(misplaced).toEqual([]);
    }
  });

  test.each([12_000, 450])(
    'has rows whose waiting adds up to the queue, with %i jobs in view',
    (jobs) => {
      const range = around(4000, jobs);
      const { rows } = frameOf(easy, range, { kind: 'gantt' }).groups;
      waitingOf(easy, { range, width: size.width }).queue.mean.forEach((mean, column) =>
        expect(total(rows.map(({ stack }) => stack.shares[2 * column + 1]))).toBeCloseTo(mean, 2),
      );
    },
  );
});

describe.skipIf(!TRACES_DIR)('SDSC-SP2', async () => {
  const workload = TRACES_DIR && (await load(SDSC));
  const [easy, conservative] = workload
    ? ['easy', 'conservative'].map((spec) => finished(workload, spec))
    : [];
  const on = (date) => fromWallClock(workload.calendar, new Date(date));

  test('keeps the 376 jobs that wait on 4 January 1999, which do not flatten the rest', () => {
    const { queue } = waitingOf(easy);
    expect(Math.max(...queue.peak)).toBe(376);
    const day = waitingOf(easy, {
      range: { from: on('1999-01-04'), to: on('1999-01-05') },
      followed: 48,
    });
    const column = day.queue.peak.indexOf(376);
    expect(day.followed.peak[column]).toBe(363);
    expect(queue.peak[columnAt(queue, day.queue.from + column * day.queue.step)]).toBe(376);
    expect(queueTop([queue])).toBeLessThan(376 / 3);
  });

  test('has 24% of conservative’s net extra wait in the week from 12 November 1999', () => {
    const extra = (range) =>
      total(
        extraWaitByUser(conservative.waiting.byUser(range), easy.waiting.byUser(range)).map(
          ({ extraWait }) => extraWait,
        ),
      );
    // Weeks count from 0 on the log's clock, so this one begins in the afternoon.
    const from = 7 * DAY * Math.ceil(on('1999-11-12') / (7 * DAY));
    expect(from).toBeLessThan(on('1999-11-13'));
    expect(extra({ from, to: from + 7 * DAY }) / extra(whole(easy))).toBeCloseTo(0.24, 2);

    const { range, steps } = searchGrid(
      workload.calendar,
      workload.submit[0],
      workload.submit.at(-1),
    );
    const found = differencesThatMatter(easy.waiting.cumulative(range, steps), [
      conservative.waiting.cumulative(range, steps),
    ]);
    const largest = found.reduce((a, b) => (b.extraWait > a.extraWait ? b : a));
    expect(Math.abs(largest.from - from)).toBeLessThan(4 * DAY);
    expect(found.length).toBeLessThanOrEqual(5);
  });
});

test('with the whole trace in view, the strip leaves out a dump’s edges, as the mean wait does', () => {
  const trace = generateTrace({ jobs: 600, processors: 16, seed: 1 });
  const steady = { from: trace.submit[100], to: trace.submit[400] };
  const run = finished(prepareWorkload({ ...trace, steady }, DEFAULT_SETTINGS), 'fcfs');
  const { cumulative } = waitingOf(run, {});
  expect(cumulative.jobs).toBe(run.summary.steady.jobs);
  expect(cumulative.total.at(-1) / cumulative.jobs / 1000).toBeCloseTo(
    run.status().metrics.meanWait,
  );
  expect(waitingOf(run, { range: { from: 0, to: steady.from } }).cumulative.jobs).toBe(100);
});

test('a queue is named only where it and the mean wait point opposite ways', () => {
  const side = (mean, meanWait) => ({
    queue: { from: 0, step: 10, mean: Float32Array.from(mean) },
    meanWait,
  });
  const against = (own, to = 20) => queueAgainstWait(own, side([4, 4, 4], 100), { from: 0, to });
  expect(against(side([1, 1, 50], 200))).toBe('shorter');
  expect(against(side([1, 1, 50], 200), 30)).toBe(null);
  expect(against(side([9, 9, 0], 50))).toBe('longer');
  expect(against(side([1, 1, 1], 101))).toBe(null);
});
