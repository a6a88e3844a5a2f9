import { describe, expect, it } from 'vitest';
import { loggedWorkload } from '../../../test/logged';
import { DAY, toSeconds } from '../../base/units';
import { inferDowntime } from './infer-downtime';
import { inferLimits } from './infer-limits';
import { inferOutOfService } from './infer-size';
import { recordedUse } from './recorded-use';

const day = toSeconds(DAY);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

describe('downtime', () => {
  const downtimeOf = (jobs) => inferDowntime(recordedUse(loggedWorkload(4, jobs)));

  it('lasts from when nothing runs and a job waits, until a job starts', () => {
    // prettier-ignore
    expect(downtimeOf([[0, 0, 1, 100], [50, 4000, 1, 100], [9000, 2000, 1, 10]])).toEqual([
      { from: 100_000, to: 4_050_000 },
      { from: 9_000_000, to: 11_000_000 },
    ]);
  });

  it('is not an idle machine, a short gap, or a wait beside a running job', () => {
    // prettier-ignore
    expect(downtimeOf([[0, 0, 1, 10], [9000, 1800, 1, 9000], [11_000, 5000, 1, 10]])).toEqual([]);
  });
});

describe('the size over time', () => {
  const full = (at) => [at * day, 0, 10, day];
  const outOfService = (jobs) => inferOutOfService(recordedUse(loggedWorkload(10, jobs)), 10);

  it('falls where room stood idle for days while jobs that fitted it waited', () => {
    const inTurn = times(6, (i) => [day, i * day, 4, day]);
    expect(outOfService([full(0), ...inTurn, full(7)])).toEqual([
      { from: DAY, to: 7 * DAY, size: 6 },
    ]);
  });

  it('stays where nobody wanted the room, or the waiting jobs were too wide for it', () => {
    expect(
      outOfService([full(0), ...times(6, (i) => [(1 + i) * day, 0, 4, day]), full(7)]),
    ).toEqual([]);
    expect(outOfService([full(0), ...times(6, (i) => [day, i * day, 6, day]), full(7)])).toEqual(
      [],
    );
  });
});

describe('limits on users', () => {
  const twoAtATime = times(6, (i) => [0, 100 * (i >> 1), 3, 100, 1]);
  const neverWaits = times(3, () => [0, 0, 1, 50, 2]);

  it('are the peaks at which users stood with jobs waiting', () => {
    const workload = loggedWorkload(20, [...twoAtATime, ...neverWaits]);
    expect([...inferLimits(workload, 'jobs')]).toEqual([[1, 2]]);
    expect([...inferLimits(workload, 'processors')]).toEqual([[1, 6]]);
  });

  it('are not the size of the machine, and not on jobs without a user', () => {
    expect(inferLimits(loggedWorkload(6, twoAtATime), 'processors').size).toBe(0);
    const nameless = twoAtATime.map((job) => job.with(4, -1));
    expect(inferLimits(loggedWorkload(20, nameless), 'jobs').size).toBe(0);
  });
});
