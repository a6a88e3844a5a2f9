import { sum } from 'd3-array';
import { expect, test } from 'vitest';
import { asText } from '../../analysis/explain/sentence';
import { MINUTE } from '../../base/units';
import { scenarioOfExample } from '../../lessons/example';
import { EXAMPLES, OPENING_EXAMPLE, smallExample } from '../../lessons/examples';
import { FIRST_JOBS } from '../../lessons/game-jobs';
import { parsePolicy } from '../../policies/spec';
import { PaneRun } from '../../services/simulator/pane-run';
import { renderScenario } from '../../services/simulator/render-scenario';
import { summarise } from '../../services/simulator/summary';
import { workloadOfJobs } from '../../sweep/small-workloads';
import { paneParts } from '../layout/pane-parts';
import { placeOnShelf } from '../layout/shelf-places';
import { Plot } from '../paint/plot';
import { shelvedJobs } from '../paint/shelf';
import { ShelfMotion } from '../paint/shelf-motion';
import { THEMES } from '../style/theme';
import { heightOf, PLAN, RUN } from './marks';

const JUMPING = EXAMPLES.find(({ title }) => title === 'Who may jump the queue?').source;
const RANGE = { from: 0, to: 64 * MINUTE };

function runOf(source, spec) {
  const workload = workloadOfJobs(source);
  const run = new PaneRun(workload, parsePolicy(spec), summarise(workload));
  run.advance(Infinity);
  return run;
}

const frameAt = (run, time, { decision = null, tried = undefined, kind = 'processors' } = {}) =>
  run.frame({
    kind,
    scales: { colourBy: 'job', followed: null },
    range: RANGE,
    rows: null,
    width: 600,
    height: 200,
    pixelRatio: 1,
    selection: null,
    playhead: time === null ? null : { time, decision, showFuture: false },
    tried,
  });

const inMinutes = (marks) =>
  marks.map((mark) => [mark.id, mark.from / MINUTE, mark.to / MINUTE, heightOf(mark)]);

test('a job that is too long collides with the reservation, by the processors that it lacks', () => {
  const run = runOf(JUMPING, 'easy');
  const { trial } = frameAt(run, 2 * MINUTE, { tried: { id: 3, index: 2 } }).present;
  expect(inMinutes(trial.pieces)).toEqual([[3, 2, 14, 3]]);
  expect(inMinutes(trial.collisions)).toEqual([[2, 10, 14, 1]]);
  expect(asText(trial.said.sentence)).toContain('could delay job 2');
});

test('decision by decision, each test has its outline', () => {
  const run = runOf(JUMPING, 'easy');
  const trials = [0, 1, 2, 3, null].map(
    (decision) => frameAt(run, 3 * MINUTE, { decision }).present.trial,
  );
  expect(trials.map((trial) => trial && [trial.pieces[0].id, trial.hasStarted])).toEqual([
    null,
    [2, false],
    [3, false],
    [4, true],
    null,
  ]);
  expect(inMinutes(trials[1].collisions)).toEqual([[1, 3, 8, 2]]);
  expect(frameAt(run, 3 * MINUTE, { decision: 1, tried: 'none' }).present.trial).toBeNull();
});

test.each(['easy', 'conservative'])(
  'under %s, a job collides just when it is kept waiting',
  (spec) => {
    let tested = 0;
    for (const source of [OPENING_EXAMPLE.source, FIRST_JOBS]) {
      const run = runOf(source, spec);
      for (const time of run.history.instants()) {
        const { decisions } = run.history.moment({ time, decision: null, showFuture: false });
        decisions.forEach(({ job, verdict }, before) => {
          if (verdict !== 'start') return;
          const tried = { id: run.workload.id[job], index: job };
          const { trial } = frameAt(run, time, { decision: before, tried }).present;
          expect(trial.collisions).toEqual([]);
        });
        for (const tried of frameAt(run, time).present.queue) {
          const { present, marks } = frameAt(run, time, { tried });
          expect(sum(present.trial.pieces, heightOf)).toBe(tried.size);
          expect(present.trial.collisions).not.toEqual([]);
          const held = marks.filter(({ style }) => style === RUN || style === PLAN);
          for (const hit of present.trial.collisions)
            expect(
              held.some(
                (mark) => mark.job === hit.job && mark.low <= hit.low && hit.high <= mark.high,
              ),
            ).toBe(true);
          tested++;
        }
      }
    }
    expect(tested).toBeGreaterThan(50);
  },
);

function shelfOf(run, width, height) {
  const contents = { kind: 'processors', hasPlayhead: true, share: 0, workload: run.summary };
  const { shelf, rest } = paneParts({ x: 45, y: 7, width, height }, contents);
  return { shelf, plot: new Plot(rest, RANGE, frameAt(run, 0)) };
}

test.each([
  [300, 220],
  [1100, 120],
])('in a plot of %i by %i, a waiting job has the size of its reservation', (width, height) => {
  const run = runOf(OPENING_EXAMPLE.source, 'conservative');
  const { shelf, plot } = shelfOf(run, width, height);
  const frame = frameAt(run, 2 * MINUTE);
  const [{ box }] = shelvedJobs(shelf, plot, frame);
  const planned = plot.boxOf(frame.marks.find(({ style }) => style === PLAN));
  expect(box.width).toBeCloseTo(planned.width);
  expect(box.height).toBeCloseTo(planned.height);
});

test('a long queue shows its front, and a long job does not hide the others', () => {
  const shelf = { x: 0, y: 0, width: 232, height: 12 };
  const jobs = [5000, ...Array(23).fill(30)].map((width) => ({
    width,
    height: 9,
    nameWidth: 14,
    nameHeight: 0,
  }));
  const places = placeOnShelf(shelf, jobs, 400);
  expect(places.map(({ box, isCut }) => [box.width, isCut])).toEqual([
    [90, true],
    [30, false],
    [30, false],
    [30, false],
  ]);
});

test('jobs go on in a second tier before any is cut', () => {
  const jobs = [60, 30, 50].map((width) => ({ width, height: 20, nameWidth: 0, nameHeight: 0 }));
  const places = placeOnShelf({ x: 0, y: 0, width: 100, height: 50 }, jobs, 3);
  expect(places.map(({ box }) => [box.x, box.y, box.width])).toEqual([
    [0, 30, 60],
    [64, 30, 30],
    [0, 3, 50],
  ]);
});

test('while the future is hidden, a Gantt chart’s rows keep up with the playhead', () => {
  const jobs = Array.from({ length: 60 }, (_, i) => [i, 1, 1]);
  const run = runOf(smallExample('', '', [], 1, jobs).source, 'fcfs');
  const rowsAt = (minute) => frameAt(run, minute * MINUTE, { kind: 'gantt' }).rows.count;
  expect([3, 8, 30, 59].map(rowsAt)).toEqual([8, 16, 32, 60]);
});

test('a job that starts is on its way from the shelf for a while', () => {
  const run = runOf(OPENING_EXAMPLE.source, 'easy');
  const { shelf, plot } = shelfOf(run, 300, 220);
  const [before, after] = [13, 14].map((minute) => frameAt(run, minute * MINUTE));
  const motion = new ShelfMotion();
  motion.aim(shelf, plot, before, 0, true);
  motion.aim(shelf, plot, after, 1000, true);
  const landed = (clock) =>
    motion.landed(after, clock).marks.flatMap(({ style, id }) => (style === RUN ? id : []));
  expect(landed(1100).sort()).toEqual([1, 2, 4]);
  expect(landed(2000).sort()).toEqual([1, 2, 3, 4, 5]);
});

test('a whole schedule has a line for each job that waited', () => {
  expect(inMinutes(frameAt(runOf(JUMPING, 'easy'), null).waits)).toEqual([
    [2, 1, 10, 1],
    [3, 2, 15, 1],
  ]);
});

test('a figure with a playhead draws the queue', () => {
  const scenario = {
    ...scenarioOfExample({ ...OPENING_EXAMPLE, specs: ['easy'] }),
    playhead: { time: 13 * MINUTE, decision: null, showFuture: false },
  };
  const svg = renderScenario(scenario, workloadOfJobs(OPENING_EXAMPLE.source), THEMES.light);
  expect(svg).toMatch(/>5 waiting<.*>3<.*>5</s);
});
