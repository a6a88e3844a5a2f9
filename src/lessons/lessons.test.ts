import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startsOf } from '../../test/support';
import { readLink, toFragment } from '../scenario/link';
import { fromScene } from '../scenario/scene';
import { workloadOfJobs } from '../sweep/small-workloads';
import { COURSES, lessonAfter, LESSONS } from './built-in';
import { mark } from './check';
import { OPENING_EXAMPLE } from './examples';
import {
  breachesIn,
  gameOf,
  objectionToMovingOn,
  objectionToStart,
  specOfGame,
  stateOf,
} from './game';
import { exerciseFor } from './homework';
import { changeAskedAbout, explainedSpec, problemWith, turned } from './knobs';

function marked(id, answer) {
  const { scene, question } = LESSONS[id].steps.find((step) => step.question);
  return mark(fromScene(scene), null, question, answer);
}

// The lesson, a right answer, a wrong one, the truth, and some of the scheduler's reason.
// prettier-ignore
const CASES = [
  ['rectangle', [600], [120], 'Job 2 starts at 10 min.', 'Job 2'],
  ['jump-the-queue', [4, 5], [3, 5], 'Jobs 4 and 5 start on arrival.', 'Job 3 fits now, but could delay job 2'],
  ['estimates', [3], [4], 'The most is 8 min.', 'With 9 min: Job 3 fits now, but could delay job 2'],
  ['second-in-line', [1], [0], 'Job 3’s wait rises, from 13 min to 31 min.', 'Job 3'],
  ['promises', [540], [240], 'Job 2 starts at 9 min.', 'promised a start at 10 min'],
  ['lookahead', [4, 5], [3], 'Jobs 4 and 5 start at 2 min.', 'Job 3'],
  ['averages', [-1, 1], [-1, -1], 'Mean wait falls, from 9 min to 4 min. Longest wait rises, from 12 min to 18 min.', 'Job 2'],
  ['predictions', [], [5], 'Job 5 does not start on arrival.', 'could delay job 4'],
  ['starvation', [-1, 1], [0, 0], 'Job 2’s wait falls, from 2 min 40 s to 1 min 50 s. Mean wait rises, from 1 min 15 s to 1 min 32 s.', 'Job 2'],
  ['preemption', [-1, 1], [0, 0], 'Job 4’s wait falls, from 6 min 10 s to 3 min 30 s. Job 1 ends later, at 1 h 3 min 20 s instead of 1 h.', 'Job 4'],
  ['malleable', [2, 4], [2, 3, 4], 'Jobs 2 and 4 start on arrival.', 'Job 3'],
  ['size', [2], [5], 'Job 3 ends soonest with 3 processors: at 10 min, against 33 min with 8 processors.', 'With 8 processors: Job 3'],
  ['window', [1], [-1], 'Makespan rises, from 30 min to 40 min.', 'Job 5'],
];

describe.each(CASES)('the lesson %s', (id, right, wrong, truth, reason) => {
  test('is marked by the simulator', async () => {
    expect((await marked(id, right)).right).toBe(true);
    const result = await marked(id, wrong);
    expect(result).toMatchObject({ right: false, truth });
    expect(result.reasons.join(' ')).toContain(reason);
    expect((await marked(id, null)).right).toBeNull();
  });

  test('hides the future while it asks, has a drag that matters, and travels in a link', () => {
    const { title, steps, at } = LESSONS[id];
    for (const step of steps) {
      const stage = fromScene(step.scene);
      expect(problemWith(stage, step)).toBeNull();
      if (step.question) expect(stage.playhead.showFuture).toBe(false);
      if (step.question?.kind === 'change')
        expect(changeAskedAbout(stage, step.question)).not.toBeNull();
    }
    const { scene, drag } = steps.at(-1);
    const stage = fromScene(scene);
    const schedules = drag.values.map((value) => {
      const changed = { ...stage, ...turned(stage, drag, value) };
      return changed.panes.map(({ spec }) => startsOf(workloadOfJobs(changed.source), spec)).join();
    });
    expect(new Set(schedules).size).toBeGreaterThan(1);
    const lesson = { title, steps, at };
    expect(readLink(toFragment({ ...stage, lesson })).lesson).toEqual(lesson);
  });
});

test('every lesson is tested, and they come in the order of the guide to teaching', () => {
  expect(CASES.map(([id]) => id)).toEqual(Object.keys(LESSONS));
  const linked = [...readFileSync('docs/teaching.md', 'utf8').matchAll(/#lesson=([\w-]+)/g)];
  expect(linked.map(([, id]) => id)).toEqual(Object.keys(LESSONS));
  expect(COURSES.flat()).toEqual(Object.keys(LESSONS));
  expect(lessonAfter(LESSONS.estimates.title)).toBe(LESSONS['second-in-line']);
  expect(lessonAfter(LESSONS.averages.title)).toBeUndefined();
});

test('a balance factor of 1 gives EASY’s schedule, as the lesson on averages says', () => {
  const workload = workloadOfJobs(fromScene(LESSONS.averages.steps[0].scene).source);
  expect(startsOf(workload, 'metric-aware:bf=1')).toEqual(startsOf(workload, 'easy'));
});

test('the answer follows the jobs', async () => {
  const { scene, question } = LESSONS['jump-the-queue'].steps[0];
  const stage = fromScene(scene);
  const wider = { ...stage, ...turned(stage, { kind: 'job', job: 2, field: 'size' }, 7) };
  expect(explainedSpec(wider)).toBe('easy');
  expect((await mark(wider, null, question, [4, 5])).truth).toBe('Job 5 starts on arrival.');
});

describe('you are the scheduler', () => {
  const { source } = OPENING_EXAMPLE;

  function playGreedily(source, rule) {
    const game = { source, starts: new Map(), now: 0 };
    while (!stateOf(game).isOver) {
      for (const { id, size } of stateOf(game).waiting) {
        if (size <= stateOf(game).free && !objectionToStart(game, rule, id))
          game.starts.set(id, game.now);
      }
      expect(objectionToMovingOn(game, rule)).toBeNull();
      if (!stateOf(game).isOver) game.now = stateOf(game).nextEvent;
    }
    return game;
  }

  test.each(['fcfs', 'easy', 'conservative'])(
    'starting all that %s allows gives its schedule',
    (rule) => {
      for (let seed = 0; seed < 25; seed++) {
        const { source } = exerciseFor(['easy', 'conservative'], 7, seed);
        const game = playGreedily(source, rule);
        const workload = workloadOfJobs(source);
        expect(startsOf(workload, specOfGame(game))).toEqual(startsOf(workload, rule));
        expect(breachesIn(gameOf(source, specOfGame(game)), rule)).toBe(0);
      }
    },
  );

  test('a breach gets the policy’s own reason, and is counted', () => {
    const { source: lesson } = fromScene(LESSONS['jump-the-queue'].steps[0].scene);
    const game = { source: lesson, starts: new Map([[1, 0]]), now: 120 };
    expect(objectionToStart(game, 'easy', 3)).toContain('Job 3 fits now, but could delay job 2');
    expect(objectionToStart(game, 'none', 3)).toBeNull();
    game.starts.set(3, 120);
    expect(breachesIn(game, 'easy')).toBe(1);
    expect(objectionToMovingOn({ source, starts: new Map(), now: 0 }, 'easy')).toContain('Job 1');
  });
});

describe('homework', () => {
  test('differs from student to student, and from policy to policy', () => {
    const specs = ['easy', 'conservative', 'los'];
    const sources = Array.from({ length: 30 }, (_, seed) => exerciseFor(specs, 6, seed).source);
    expect(new Set(sources.map(({ jobs }) => JSON.stringify(jobs))).size).toBe(30);
    for (const source of sources)
      expect(new Set(specs.map((spec) => startsOf(workloadOfJobs(source), spec).join())).size).toBe(
        3,
      );
    expect(exerciseFor(['easy', 'easy'], 6, 1)).toBeNull();
  });

  test('a seed gives the sheet that it always has', () => {
    const { jobs } = exerciseFor(['easy', 'conservative'], 6, 1).source;
    expect(
      jobs.map(({ submit, size, estimate }) => [submit / 60, size, estimate / 60].join()).join(' '),
    ).toMatchInlineSnapshot(`"0,6,4 0,6,3 1,3,4 1,3,5 3,4,6 5,2,8"`);
  });
});
