import { expect, it } from 'vitest';
import { loggedWorkload } from '../../../test/logged';
import { outcomesOf, workloadOf } from '../../../test/support';
import { agreementOf, movingMeanName } from './agreement';
import { describeFit } from './baseline-fit';

const DAY = 86_400;
/** Each day two jobs arrive that fill the machine, so under any policy the second waits for 1,000 s. */
const agreementWith = (waitOn, window?) => {
  const jobs = Array.from({ length: 200 }, (_, day) => [
    [day * DAY, 0, 16, 1000],
    [day * DAY, waitOn(day), 1, 1000],
  ]).flat();
  return agreementOf(outcomesOf(loggedWorkload(16, jobs), 'fcfs'), window);
};

it('finds no error in a run that repeats the record', () => {
  const agreement = agreementWith(() => 1000);
  expect(agreement).toMatchObject({
    jobs: 400,
    recorded: 500,
    ratio: 1,
    movingError: 0,
    grade: 'good',
  });
  expect(movingMeanName(agreement)).toBe('two-week moving mean');
});

it('splits a shortfall by size', () => {
  expect(agreementWith(() => 4000)).toMatchObject({
    ...{ ratio: 0.25, movingError: 0.75, grade: 'poor', byPartition: [] },
    bySize: [
      { name: '1', jobs: 200, recorded: 4000, simulated: 1000 },
      { name: '9 to 32', jobs: 200, recorded: 0, simulated: 0 },
    ],
  });
});

it('is not taken in by a right mean at the wrong times', () => {
  const lateOnly = (day) => (day < 100 ? 0 : 2000);
  expect(agreementWith(lateOnly)).toMatchObject({ ratio: 1, grade: 'poor' });
  expect(agreementWith(lateOnly, { from: 100 * DAY })).toMatchObject({ jobs: 200, ratio: 0.5 });
});

it('has nothing to say without recorded waits', () => {
  expect(agreementOf(outcomesOf(workloadOf(1, [[0, 1, 1]]), 'fcfs'))).toBeNull();
});

it('says that a fit flatters a model, and does not ask for another', () => {
  const agreement = { grade: 'fair', simulated: 70, recorded: 100, ratio: 0.7, movingError: 0.3 };
  const [plain, fitted] = [false, true].map((isFitted) =>
    describeFit(
      { kind: 'measured', agreement: { ...agreement, movingWidth: 3600 } },
      'EASY',
      isFitted,
    ),
  );
  expect(plain).toMatchObject({ wantsFit: true, caution: expect.not.stringContaining('fitted') });
  expect(fitted).toMatchObject({ wantsFit: false, caution: expect.stringContaining('fitted') });
});
