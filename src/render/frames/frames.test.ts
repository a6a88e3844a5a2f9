import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anySpec,
  check,
  flexibleCases,
  tiedWorkloads,
  withAndWithoutOverruns,
  workloadOf,
} from '../../../test/support';
import { Run } from '../../engine/run';
import { RESIZED, SUSPENDED } from '../../engine/schedule/segments';
import { OPENING_EXAMPLE } from '../../lessons/examples';
import { parsePolicy } from '../../policies/spec';
import { PaneRun } from '../../services/simulator/pane-run';
import { summarise } from '../../services/simulator/summary';
import { generateTrace } from '../../workload/generators/synthetic';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { prepareWorkload } from '../../workload/workload';
import { Layout } from '../layout/processor-layout';
import { timeTicks } from '../paint/time-ticks';
import {
  BACKFILLED,
  CUT_OFF,
  DEADLINE,
  EXTRA,
  FIRM,
  isAnnotation,
  LIMIT,
  LOST,
  PLAN,
  PROMISE,
  REAL_END,
  RUN,
  UNUSED,
  WAIT,
} from './marks';
import { Motion } from './motion';
import { rasterise } from './raster';

function finished(workload, spec) {
  const run = new PaneRun(workload, parsePolicy(spec), summarise(workload));
  run.advance(Infinity);
  return run;
}

const frameOf = (run, { colourBy = 'job', ...request } = {}) =>
  run.frame({
    kind: 'processors',
    scales: { colourBy, followed: null },
    range: { from: 0, to: run.outcomes.lastEnd },
    rows: null,
    width: 800,
    height: 200,
    pixelRatio: 1,
    selection: null,
    playhead: null,
    ...request,
  });

const overlap = (a, b) => a.from < b.to && b.from < a.to && a.low < b.high && b.low < a.high;

test('each job is drawn at its times and its full size, and nothing overlaps', () => {
  check(
    fc.property(tiedWorkloads({}, 100), anySpec, (workload, spec) => {
      const run = finished(workload, spec);
      const { marks } = frameOf(run);
      const heights = new Int32Array(workload.count);
      for (const mark of marks) heights[mark.job] += mark.high - mark.low;
      expect(heights).toEqual(workload.size);
      const misplaced = marks.filter(
        (mark, i) =>
          mark.from !== run.outcomes.startOf(mark.job) ||
          mark.to !== run.outcomes.endOf(mark.job) ||
          mark.low < 0 ||
          mark.high > workload.processors ||
          marks.slice(0, i).some((other) => overlap(mark, other)),
      );
      expect(misplaced).toEqual([]);
    }),
    60,
  );
});

test('no job of the opening example is split', () => {
  const jobs = OPENING_EXAMPLE.source.jobs.map((job) => [
    job.submit,
    job.size,
    job.runtime,
    job.estimate,
  ]);
  for (const spec of OPENING_EXAMPLE.specs) {
    expect(frameOf(finished(workloadOf(10, jobs), spec)).marks).toHaveLength(11);
  }
});

test('a Gantt row has the wait, the run and the unused estimate', () => {
  const run = finished(
    workloadOf(4, [
      [0, 3, 20, 10],
      [1, 4, 5, 8],
      [2, 1, 3, 3],
    ]),
    'easy',
  );
  const { marks } = frameOf(run, { kind: 'gantt' });
  expect(
    marks.map(({ low, style, from, to, flags }) => [low, style, from / 1000, to / 1000, flags]),
  ).toEqual([
    [0, WAIT, 0, 0, 0],
    [0, RUN, 0, 10, CUT_OFF],
    [1, WAIT, 1, 10, 0],
    [1, RUN, 10, 15, 0],
    [1, UNUSED, 15, 18, 0],
    [2, WAIT, 2, 2, 0],
    [2, RUN, 2, 5, BACKFILLED],
  ]);
});

describe('a large workload', () => {
  const workload = prepareWorkload(
    generateTrace({ jobs: 20_000, processors: 128, seed: 1 }),
    DEFAULT_SETTINGS,
  );
  const run = finished(workload, 'easy');

  function utilisation({ from, to }) {
    const { start, end, processors } = run.run.schedule;
    const busy = start.reduce(
      (sum, _, i) =>
        sum + processors[i] * Math.max(0, Math.min(to, end[i]) - Math.max(from, start[i])),
      0,
    );
    return busy / (128 * (to - from));
  }

  test.each(['job', 'user', 'size', 'wait'])(
    'stacks to its true utilisation, by %s',
    (colourBy) => {
      const range = { from: run.outcomes.lastEnd / 3, to: run.outcomes.lastEnd };
      const { marks, occupancy } = frameOf(run, { colourBy, range });
      const { from, step, columns, colours, shares } = occupancy;
      expect([marks.length, columns <= 401]).toEqual([0, true]);
      for (let column = 0; column < columns; column += 7) {
        const stacked = shares.slice(column * colours.length, (column + 1) * colours.length);
        const expected = utilisation({
          from: from + column * step,
          to: from + (column + 1) * step,
        });
        expect(stacked.reduce((a, b) => a + b)).toBeCloseTo(expected, 4);
      }
    },
  );

  test('has a raster whose opacity is its true utilisation', () => {
    const range = { from: 1e9, to: 3e9 };
    const palette = { colours: [0], classOf: () => 0 };
    const { pixels } = rasterise({ layout: run.layout, palette }, range, 300, 50);
    const opacity = pixels.reduce((sum, value, i) => (i % 4 === 3 ? sum + value / 255 : sum), 0);
    expect(opacity / (300 * 50)).toBeCloseTo(utilisation(range), 3);
  });

  test('has no more Gantt lines than pixels, and always the selected job', () => {
    const { marks, jobsPerLine } = frameOf(run, {
      kind: 'gantt',
      selection: { id: 778, index: 0 },
    });
    const runs = marks.filter((mark) => mark.style === RUN);
    expect([jobsPerLine, runs.length, runs.at(-1).id]).toEqual([128, 158, 778]);
  });

  test('draws the longest-staying job of each Gantt line', () => {
    const stay = (job) => run.outcomes.endOf(job) - workload.submit[job];
    const lines = frameOf(run, { kind: 'gantt', height: 30 }).marks.filter(
      (mark) => mark.style === RUN,
    );
    expect(lines.map(({ job }) => stay(job))).toEqual(
      lines.map(({ low, high }) =>
        Math.max(...Array.from({ length: high - low }, (_, i) => stay(low + i))),
      ),
    );
  });

  test('keeps its rows however it is streamed', () => {
    const { schedule } = run.run;
    const streamed = new Layout(schedule, 128);
    for (let time = 0; time < 1e9; time += 7e6) streamed.extendTo(time);
    expect(streamed.piecesOf(15_000)).toEqual(new Layout(schedule, 128).piecesOf(15_000));
  });

  test('finds the same rows again for the parts of a run that it has forgotten', () => {
    const { schedule } = run.run;
    const [whole, inParts] = [2 ** 30, 37].map(
      (part) => new Layout(schedule, 128, undefined, part),
    );
    for (let i = 1; i <= 3000; i++) {
      const segment = (i * 7919) % schedule.length;
      expect(inParts.piecesOf(segment)).toEqual(whole.piecesOf(segment));
    }
  });
});

test('a narrow pane has at least two dates to measure by', () => {
  const calendar = { epoch: 843_480_031_000, timeZone: 'Europe/Stockholm' };
  for (let days = 1; days <= 800; days = Math.ceil(1.04 * days))
    expect(
      timeTicks(calendar, { from: 0, to: days * 86_400_000 }, 270).length,
      `${days} days`,
    ).toBeGreaterThan(1);
});

test('ticks are round, on a bare clock and on a calendar', () => {
  const labels = (calendar, from, to) =>
    timeTicks(calendar, { from: 1000 * from, to: 1000 * to }, 400).map((tick) => tick.label);
  const calendar = { epoch: 843_480_031_000, timeZone: 'Europe/Stockholm' };
  expect(labels(null, 0, 3600)).toEqual([
    '0',
    '10 min',
    '20 min',
    '30 min',
    '40 min',
    '50 min',
    '1 h',
  ]);
  expect(labels(calendar, 0, 2 * 86_400)).toEqual(['Tue 24 Sep', '12:00', 'Wed 25 Sep', '12:00']);
  expect(labels(calendar, 0, 3)).toContain('14:00:32');
});

const at = (run, time, decision = null, more = {}) =>
  frameOf(run, {
    range: { from: 0, to: 1e7 },
    playhead: { time, decision, showFuture: false },
    ...more,
  });

describe('at the playhead', () => {
  test('nothing overlaps, and nothing that is yet to be decided is shown', () => {
    check(
      fc.property(
        withAndWithoutOverruns,
        anySpec,
        fc.nat(60),
        fc.option(fc.nat(6)),
        (workload, spec, second, decision) => {
          const run = finished(workload, spec);
          const now = 1000 * second;
          const frame = at(run, now, decision);
          const { present } = frame;
          const marks = frame.marks.filter((mark) => !isAnnotation(mark));
          const predicted = run.history.moment({ time: now, decision })?.predictions?.running;
          expect(
            marks.filter(
              (mark, i) =>
                mark.high > workload.processors ||
                marks.slice(0, i).some((other) => overlap(mark, other)),
            ),
          ).toEqual([]);
          for (const { job, from, to } of marks.filter(({ style }) => style === RUN)) {
            const end = run.outcomes.endOf(job);
            expect([from <= now, to]).toEqual([
              true,
              end <= now
                ? end
                : Math.max(now, from + (predicted?.get(job) ?? workload.estimate[job])),
            ]);
          }
          const started = new Set(marks.filter(({ style }) => style === RUN).map(({ job }) => job));
          expect(started.size + present.queueLength).toBe(
            workload.submit.filter((submit) => submit <= now).length,
          );
        },
      ),
    );
  });

  const workload = workloadOf(10, [
    [0, 6, 40, 100],
    [1, 8, 50],
    [2, 9, 50],
    [3, 2, 300],
    [4, 2, 90],
  ]);
  const plans = (frame) =>
    frame.marks.filter(({ style }) => style === PLAN).map(({ id, from }) => [id, from / 1000]);

  const spans = (frame, wanted) =>
    frame.marks
      .filter(({ style }) => style === wanted)
      .map(({ id, from, to }) => [id, from / 1000, to / 1000]);

  test('a predicted job has three ends', () => {
    const frame = at(finished(workload, 'easy:predictor=perfect,prediction-factor=2'), 1000);
    expect([RUN, REAL_END, LIMIT].map((style) => spans(frame, style))).toEqual([
      [[1, 0, 80]],
      [[1, 40, 40]],
      [[1, 80, 100]],
    ]);
  });

  test('a reservation is tied to its promise, or to its deadline', () => {
    expect(
      spans(at(finished(workload, 'prioritized-compression'), 40_000), PROMISE),
    ).toContainEqual([3, 94, 150]);
    const due = {
      ...workload,
      dueWithin: Float64Array.of(Infinity, 900_000, Infinity, Infinity, Infinity),
    };
    const frame = at(finished(due, 'deadline-backfill'), 2000);
    expect(spans(frame, DEADLINE)).toEqual([[2, 200, 901]]);
    expect(
      frame.marks.filter(({ style, flags }) => style === PLAN && flags & FIRM).map(({ id }) => id),
    ).toEqual([3]);
  });

  test('a track shows the value at the playhead, and nothing after it', () => {
    const run = finished(
      workload,
      'metric-aware-adaptive:tune=bf,check-interval=10,depth-threshold=30',
    );
    const [depth, balance] = at(run, 25_000).tracks;
    expect([depth.now, balance.now, balance.to]).toEqual([[19 + 18], [0.5], 25_000]);
    expect(at(run, 15_000).tracks[1].now).toEqual([1]);
  });

  test('the adaptive policy moves each slider by its step', () => {
    const tuned = (spec, time) =>
      at(finished(workload, `metric-aware-adaptive:${spec}`), time).tracks.at(-1).now;
    expect(tuned('tune=bf,check-interval=10,depth-threshold=30,bf-step=0.7', 25_000)).toEqual([
      0.3,
    ]);
    // A day's mean use is above that of the last 10 h once the only long job has ended.
    const falling = workloadOf(4, [
      [0, 4, 36_000],
      [60_000, 1, 10],
    ]);
    const run = finished(falling, 'metric-aware-adaptive:tune=w,w-step=5');
    expect(at(run, 50_000_000).tracks[0].now).toEqual([6]);
  });

  test('EASY shows its one reservation, the shadow time and the extra processors', () => {
    const run = finished(workload, 'easy');
    const extra = (frame) =>
      frame.marks.filter(({ style }) => style === EXTRA).map(({ low, high }) => high - low);
    expect([plans(at(run, 2000)), at(run, 2000).present.shadow, extra(at(run, 2000))]).toEqual([
      [[2, 100]],
      100_000,
      [2],
    ]);
    expect(extra(at(run, 3000))).toEqual([]);
  });

  test('conservative’s reservations move left one decision at a time', () => {
    const run = finished(workload, 'conservative');
    expect(plans(at(run, 40_000, 0))).toEqual([
      [2, 100],
      [3, 150],
      [4, 200],
    ]);
    expect(plans(at(run, 40_000, 2))).toEqual([
      [2, 40],
      [3, 94],
      [4, 200],
    ]);
    expect(plans(at(run, 40_000))).toEqual([
      [3, 94],
      [4, 144],
    ]);
  });

  test('a reservation slides to its new place, unless motion is off', () => {
    const run = finished(workload, 'conservative');
    const halfway = (animate) => {
      const motion = new Motion();
      const after = at(run, 40_000);
      motion.aim(at(run, 39_000), 0, animate, true);
      motion.aim(after, 1000, animate, true);
      return plans(motion.at(after, 1190));
    };
    expect(halfway(true)).toEqual([
      [3, 122],
      [4, 172],
    ]);
    expect(halfway(false)).toEqual([
      [3, 94],
      [4, 144],
    ]);
  });
});

describe('jobs that are stopped or resized', () => {
  const rowsOf = (run, segment) =>
    run.layout
      .piecesOf(segment)
      .flatMap(([low, high]) => Array.from({ length: high - low }, (_, i) => low + i));

  test('never overlap, and keep their rows as they shrink and grow', () => {
    check(
      fc.property(flexibleCases, ([workload, spec]) => {
        const run = finished(workload, spec);
        const { length, start, end, processors, outcome, log } = run.run.schedule;
        const rows = Array.from({ length }, (_, segment) => rowsOf(run, segment));
        expect(rows.map((own) => own.length)).toEqual([...processors.subarray(0, length)]);
        rows.forEach((own, segment) => {
          const held = rows.flatMap((other, i) =>
            start[i] <= start[segment] && start[segment] < end[i] ? other : [],
          );
          expect(new Set(held.filter((row) => row < workload.processors)).size).toBe(held.length);
          if (outcome[segment] !== RESIZED && outcome[segment] !== SUSPENDED) return;
          const next = rows[log.next[segment]];
          expect(own.filter((row) => next.includes(row)).length).toBe(
            Math.min(own.length, next.length),
          );
        });
      }),
    );
  });

  test('at the playhead, every job that has come is running, waiting or done, and no kill is foretold', () => {
    check(
      fc.property(
        flexibleCases,
        fc.nat(60),
        fc.option(fc.nat(6)),
        ([workload, spec], second, decision) => {
          const run = finished(workload, spec);
          const now = 1000 * second;
          const { marks, present } = at(run, now, decision);
          const runs = marks.filter(({ style }) => style === RUN);
          expect(runs.filter(({ flags, to }) => flags & LOST && to > now)).toEqual([]);
          expect(
            marks.filter(({ from, to, low, high }) => Number.isNaN(from + to + low + high)),
          ).toEqual([]);
          if (decision !== null) return;
          const { running } = run.history.moment({ time: now, decision });
          const done = workload.id.filter((_, job) => run.outcomes.endOf(job) <= now).length;
          expect(running.length + present.queueLength + done).toBe(
            workload.submit.filter((submit) => submit <= now).length,
          );
          expect(
            running.filter((job) => !runs.some((mark) => mark.job === job && mark.to >= now)),
          ).toEqual([]);
        },
      ),
      300,
    );
  });

  test('a run that is still going shows only what is final', () => {
    check(
      fc.property(flexibleCases, fc.nat(20), ([workload, spec], instants) => {
        const partial = new Run(workload, parsePolicy(spec));
        partial.advance(instants);
        const whole = finished(workload, spec).run.schedule;
        const shown = whole.start
          .subarray(0, whole.length)
          .filter((start) => start < partial.finalUntil).length;
        expect(partial.schedule.end.subarray(0, partial.schedule.length)).toEqual(
          whole.end.subarray(0, shown),
        );
      }),
    );
  });
});
