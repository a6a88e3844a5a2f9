import { expect, test } from 'vitest';
import { createScenario, traceOfJobs } from '../scenario/scenario';
import { mark } from './check';
import { newGame, verdictOnStart } from './game';

const job = (id, size) => ({ id, submit: 0, size, runtime: 60, estimate: 60, user: 1 });
const unnamed = {
  kind: 'jobs',
  name: 'array.csv',
  processors: 4,
  counts: 'gpus',
  namesKey: 'key',
  jobs: [job(10, 3), job(11, 2)],
};
const named = { ...unnamed, names: { job: { first: 10, lines: '7_1\npod-b' } } };
const marked = (question, answer) =>
  mark(createScenario(unnamed, ['easy']), traceOfJobs(named), question, answer);
const knob = { kind: 'job', job: 11, field: 'size', values: [1, 2] };

test('a verdict is told in the log’s own ids and unit', async () => {
  expect(await marked({ kind: 'which', jobs: [10, 11] }, [11])).toMatchObject({
    mistake: 'You said job pod-b.',
    truth: 'Job 7_1 starts on arrival.',
    reasons: [expect.stringContaining('Job 7_1'), expect.stringContaining('Job pod-b')],
  });
  expect(await marked({ kind: 'largest', job: 11, knob }, [1])).toMatchObject({
    truth: 'The most is 1 GPU.',
    supposing: 'With job pod-b’s size at 2 GPUs:',
  });
  const measures = [{ job: 11, of: 'start' }];
  expect((await marked({ kind: 'change', knob, measures }, [-1])).mistake).toBe(
    'You said that job pod-b starts earlier.',
  );
});

test('the game speaks of a log’s jobs as the log does', () => {
  const game = { ...newGame(named), starts: new Map([[10, 0]]) };
  expect(verdictOnStart(game, 'easy', 11)).toBe('Job pod-b needs 2 GPUs, and only 1 is free.');
});
