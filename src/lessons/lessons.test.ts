import { sum } from 'd3-array';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startsOf } from '../../test/support';
import { Replay } from '../engine/replay/replay';
import { Run } from '../engine/run';
import { parsePolicy } from '../policies/spec';
import { toFragment } from '../scenario/format/link';
import { readLink } from '../scenario/format/read-link';
import { fromScene } from '../scenario/format/scene';
import { traceOfJobs } from '../scenario/scenario';
import { workloadOfJobs } from '../sweep/small-workloads';
import { prepareWorkload } from '../workload/workload';
import { COURSES, exampleAfter, lessonAfter, lessonBefore, LESSONS } from './built-in';
import { mark } from './check';
import { GENERATED_EXAMPLE, OPENING_EXAMPLE } from './examples';
import {
  breachesIn,
  gameOf,
  objectionToMovingOn,
  objectionToStart,
  promiseIn,
  RIVALS,
  specOfGame,
  takenBack,
} from './game';
import { FIRST_JOBS, jobsForGame, keepsRule, playGreedily, winOverEasy } from './game-jobs';
import { exerciseFor, twinsAmong } from './homework';
import {
  changeAskedAbout,
  explainedSpec,
  metricsAskedAbout,
  placesRising,
  problemWith,
  withKnobAt,
} from './knobs';

function marked(id, answer) {
  const { scene, question } = LESSONS[id].steps.find((step) => step.question);
  return mark(fromScene(scene), null, question, answer);
}

// The lesson, a right answer, a wrong one, the truth, and some of the scheduler's reason.
// prettier-ignore
const CASES = [
  ['rectangle', [600], [120], 'Job 2 starts at 10 min.', 'Job 2'],
  ['jump-the-queue', [4, 5], [3, 5], 'Jobs 4 and 5 start on arrival.', 'Job 3 fits now, but could delay job 2'],
  ['estimates', [3], [4], 'The most is 8 min.', 'With job 3’s estimate at 9 min: At 2 min: Job 3 fits now, but could delay job 2'],
  ['second-in-line', [1], [0], 'Job 3’s wait rises, from 13 min to 31 min.', 'Job 3'],
  ['promises', [540], [240], 'Job 2 starts at 9 min.', 'Job 3 passes job 2. At 9 min: Job 2 starts'],
  ['lookahead', [4, 5], [3], 'Jobs 4 and 5 start at 2 min.', 'Job 3'],
  ['averages', [-1, 1], [-1, -1], 'Mean wait falls, from 9 min to 4 min. Longest wait rises, from 12 min to 18 min.', 'Jobs 3, 4, 5, 6 and 7 pass job 2. At 19 min: Job 2, ranked 1, starts on 4 processors: it is next in the ranking'],
  ['predictions', [], [5], 'Job 5 does not start on arrival.', 'could delay job 4'],
  ['starvation', [-1, 1], [0, 0], 'Job 2’s wait falls, from 2 min 40 s to 1 min 50 s. Mean wait rises, from 1 min 15 s to 1 min 32 s.', 'Job 2'],
  ['preemption', [-1, 1], [0, 0], 'Job 4’s wait falls, from 6 min 10 s to 4 min 30 s. Job 1 ends later, at 1 h 4 min 20 s instead of 1 h.', 'Job 4'],
  ['malleable', [2, 4], [2, 3, 4], 'Jobs 2 and 4 start on arrival.', 'Job 3'],
  ['size', [2], [5], 'Job 3 ends soonest with 3 processors: at 10 min, against 33 min with 8 processors.', 'size at 8 processors: At 10 min: Job 3'],
  ['window', [1], [-1], 'Makespan rises, from 30 min to 40 min.', 'Job 5'],
  ['idle-cores', [4], [3, 4], 'Job 4 starts on arrival.', 'only 4 GB'],
];

describe.each(CASES)('the lesson %s', (id, right, wrong, truth, reason) => {
  test('is marked by the simulator', async () => {
    expect((await marked(id, right)).right).toBe(true);
    const result = await marked(id, wrong);
    expect(result).toMatchObject({ right: false, truth });
    expect([result.supposing, ...result.reasons].join(' ')).toContain(reason);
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
      const changed = { ...stage, ...withKnobAt(stage, drag, value) };
      return changed.panes
        .map(({ spec }) =>
          startsOf(prepareWorkload(traceOfJobs(changed.source), changed.settings), spec),
        )
        .join();
    });
    expect(new Set(schedules).size).toBeGreaterThan(1);
    const lesson = { title, steps, at };
    expect(readLink(toFragment({ ...stage, lesson })).lesson).toEqual(lesson);
  });
});

test('every lesson is tested, and they come in the order of the guide to teaching', () => {
  expect(CASES.map(([id]) => id)).toEqual(Object.keys(LESSONS));
  const linked = [...readFileSync('docs/teaching.md', 'utf8').matchAll(/#lesson=([\w-]+)/g)];
  expect(linked.map(([, id]) => id)).toEqual(['tour', ...Object.keys(LESSONS)]);
  expect(COURSES.flat()).toEqual(Object.keys(LESSONS));
  expect(lessonAfter(LESSONS.estimates.title)).toBe(LESSONS['second-in-line']);
  expect(lessonAfter(LESSONS.averages.title)).toBeUndefined();
  expect(lessonBefore(LESSONS['second-in-line'].title)).toBe(LESSONS.estimates);
  expect(exampleAfter(LESSONS.averages.title)).toBe(GENERATED_EXAMPLE);
});

test.each([[[720, 540, 480, 300]], [[480, 720, 300, 540]], [['12 min', '8 min', 540, '5 min']]])(
  'the most that starts at once does not depend on the order of %j',
  async (values) => {
    const { scene, question } = LESSONS.estimates.steps.find((step) => step.question);
    const typed = { ...question, knob: { ...question.knob, values } };
    const results = await Promise.all(
      values.map((_, place) => mark(fromScene(scene), null, typed, [place])),
    );
    expect(results.map(({ right }) => right)).toEqual(
      values.map((value) => value === 480 || value === '8 min'),
    );
    expect(new Set(results.map(({ truth }) => truth))).toEqual(new Set(['The most is 8 min.']));
    expect(results.find(({ right }) => right).supposing).toBe('With job 3’s estimate at 9 min:');
  },
);

test('a word among a knob’s values ranks where its slider has it', () => {
  const stage = { panes: [{ id: 0, spec: 'los' }], explained: 0 };
  const knob = { kind: 'parameter', key: 'lookahead', values: ['all', 10, 2] };
  expect(placesRising(stage, knob)).toEqual([2, 1, 0]);
});

test('half a vote can be wrong, but not right', async () => {
  expect((await marked('averages', [-1])).right).toBe(null);
  expect((await marked('averages', [undefined, 1])).right).toBe(null);
  expect((await marked('averages', [1])).right).toBe(false);
});

test('a wrong vote is quoted, but only its wrong part', async () => {
  expect((await marked('averages', [-1, -1])).mistake).toBe(
    'You said that the longest wait falls.',
  );
  expect((await marked('rectangle', [480])).mistake).toBe('You said 8 min.');
  expect((await marked('jump-the-queue', [])).mistake).toBe('You said none.');
  expect((await marked('preemption', [-1, -1])).reasons[0]).toMatch(
    /^At 15 min: Job 1 stays suspended/,
  );
});

// The lesson, a value of its slider, and the starts in its last pane, in minutes.
// prettier-ignore
test.each([
  ['rectangle', 2, [0, 2, 4]], ['rectangle', 4, [0, 2, 7]], ['rectangle', 5, [0, 10, 10]],
  ['jump-the-queue', 7, [0, 10, 15, 15, 4]],
  ['estimates', 480, [0, 10, 2]], ['estimates', 540, [0, 10, 30]],
  ['second-in-line', 1800, [0, 10, 15, 20]],
  ['promises', 480, [0, 9, 2]], ['promises', 540, [0, 9, 2]],
  ['lookahead', 2, [0, 10, 2, 15, 15]], ['lookahead', 3, [0, 10, 15, 2, 2]],
  ['averages', 0.6, [0, 7, 4, 17, 20, 23, 26]], ['averages', 0.7, [0, 7, 4, 17, 20, 23, 26]],
  ['size', 2, [0, 10, 30]], ['size', 3, [0, 10, 2]], ['size', 4, [0, 10, 30]],
  ['window', 1, [0, 5, 5, 15, 25]], ['window', 2, [0, 5, 5, 20, 5]], ['window', 3, [0, 5, 5, 15, 25]],
  ['idle-cores', 16, [0, 0, 2, 3, 14, 12]], ['idle-cores', 20, [0, 0, 14, 3, 20, 6]],
])('the guide’s answer to %s holds at %s', (id, value, minutes) => {
  const { scene, drag } = LESSONS[id].steps.at(-1);
  const stage = fromScene(scene);
  const changed = { ...stage, ...withKnobAt(stage, drag, value) };
  expect(startsOf(prepareWorkload(traceOfJobs(changed.source), changed.settings), explainedSpec(changed))).toEqual(minutes.map((each) => 60 * each));
});

test('a threshold near 0 leaves only the backfilling sorted', () => {
  const workload = workloadOfJobs(fromScene(LESSONS.starvation.steps[0].scene).source);
  expect(startsOf(workload, 'sorted-easy:wait-threshold=1')).toEqual(
    startsOf(workload, 'easy:backfill-order=sjf'),
  );
  expect(metricsAskedAbout(LESSONS.window.steps)).toEqual(['makespan']);
});

test('a balance factor of 1 gives EASY’s schedule, as the lesson on averages says', () => {
  const workload = workloadOfJobs(fromScene(LESSONS.averages.steps[0].scene).source);
  expect(startsOf(workload, 'metric-aware:bf=1')).toEqual(startsOf(workload, 'easy'));
});

test('the answer follows the jobs', async () => {
  const { scene, question } = LESSONS['jump-the-queue'].steps[0];
  const stage = fromScene(scene);
  const wider = { ...stage, ...withKnobAt(stage, { kind: 'job', job: 2, field: 'size' }, 7) };
  expect(explainedSpec(wider)).toBe('easy');
  expect((await mark(wider, null, question, [4, 5])).truth).toBe('Job 5 starts on arrival.');
});

describe('you are the scheduler', () => {
  const { source } = OPENING_EXAMPLE;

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

  test('EASY can be beaten within its rule, on the first jobs and on new ones', () => {
    const sources = [FIRST_JOBS, ...[1000, 2000, 3000].map(jobsForGame)];
    expect(new Set(sources).size).toBe(4);
    for (const source of sources) {
      const game = winOverEasy(source);
      const total = (spec) => sum(startsOf(workloadOfJobs(source), spec));
      expect(breachesIn(game, 'easy')).toBe(0);
      for (const rival of source === FIRST_JOBS ? RIVALS : ['easy'])
        expect(total(specOfGame(game))).toBeLessThan(total(rival));
    }
    expect(winOverEasy(FIRST_JOBS)).toEqual(playGreedily(FIRST_JOBS, 'easy', 3));
    expect(RIVALS.map((spec) => keepsRule(FIRST_JOBS, spec, 'easy'))).toEqual([true, true, false]);
  });

  test('a refusal says which older jobs it takes to have started', () => {
    // prettier-ignore
    const game = { source, starts: new Map([[1, 0], [2, 240], [4, 360]]), now: 840 };
    for (const rule of ['easy', 'conservative', 'fcfs'])
      expect(objectionToStart(game, rule, 6)).toBe(
        'Jobs 3 and 5 are ahead of job 6 and can start now, so they go first. That would leave 1 processor, and job 6 needs 6.',
      );
    expect(promiseIn(game, 'easy')).toBeNull();
    game.starts.set(3, 840).set(5, 840);
    expect(promiseIn(game, 'easy')).toContain('promised a start at 41 min, the shadow time');
    const run = new Run(workloadOfJobs(source), parsePolicy(specOfGame(game, 'easy'))).finish();
    expect(new Replay(run).record(840_000).decisions.at(-1)).toMatchObject({
      job: 5,
      at: 41 * 60_000,
    });
  });

  test('a game that version 1 stored goes on', () => {
    const { source, panes, rule } = readLink(readFileSync('test/fixtures/v1/game.link', 'utf8'));
    const { starts, now } = gameOf(source, panes[0].spec);
    expect([rule, now, Object.fromEntries(starts)]).toEqual([
      'conservative',
      360,
      { 1: 0, 2: 240 },
    ]);
  });

  test('moves are taken back one by one', () => {
    // prettier-ignore
    let game = { source, starts: new Map([[1, 0], [2, 240]]), now: 240 };
    const seen = [];
    while ((game = takenBack(game))) seen.push(`${game.starts.size} at ${game.now}`);
    expect(seen).toEqual(['1 at 240', '1 at 180', '1 at 120', '1 at 0', '0 at 0']);
  });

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

  test('names the two policies that never differ, and a parameter parts them', () => {
    expect(twinsAmong(['los', 'easy', 'metric-aware'], 6, 1)).toEqual([1, 2]);
    expect(exerciseFor(['los', 'easy', 'metric-aware:bf=0.4'], 6, 1)).not.toBeNull();
  });

  test('a seed gives the sheet that it always has', () => {
    const { jobs } = exerciseFor(['easy', 'conservative'], 6, 1).source;
    expect(
      jobs.map(({ submit, size, estimate }) => [submit / 60, size, estimate / 60].join()).join(' '),
    ).toMatchInlineSnapshot(`"0,6,4 0,6,3 1,3,4 1,3,5 3,4,6 5,2,8"`);
  });
});
