/** Checks every recorded reason against a model that is kept here, apart from the policies. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anySpec,
  check,
  outcomesOf,
  passesOf,
  runOf,
  startsOf,
  tiedWorkloads,
  withAndWithoutOverruns,
  workloadOf,
} from '../../test/support';
import { asText, say } from '../analysis/explain/sentence';
import { POLICIES } from './registry';
import { parsePolicy } from './spec';

/** The machine as the schedule shows it when a pass begins, and as its decisions then change it. */
class Model {
  constructor(workload, outcomes, pass) {
    const all = Array.from(workload.id, (_, job) => job);
    Object.assign(this, { ...workload, outcomes, now: pass.time });
    this.running = all.filter(
      (job) => outcomes.startOf(job) < pass.time && outcomes.endOf(job) > pass.time,
    );
    this.waiting = all.filter(
      (job) => workload.submit[job] <= pass.time && outcomes.startOf(job) >= pass.time,
    );
    this.reserved = new Map(pass.reservations.map(({ job, at }) => [job, at]));
  }

  total = (jobs) => jobs.reduce((sum, job) => sum + this.size[job], 0);
  get free() {
    return this.processors - this.total(this.running);
  }

  /** Every job's planned stretch, but for `except`'s. */
  plan(except) {
    const starts = [
      ...this.running.map((job) => [job, this.outcomes.startOf(job)]),
      ...this.reserved,
    ];
    return starts
      .filter(([job]) => job !== except)
      .map(([job, from]) => ({ job, from, to: from + this.estimate[job] }));
  }

  holders = (time, except) =>
    this.plan(except)
      .filter(({ from, to }) => from <= time && time < to)
      .map(({ job }) => job);
  freeAt = (time, except) => this.processors - this.total(this.holders(time, except));

  firstShortage(job, start) {
    const times = [start, ...this.plan(job).map(({ from }) => from)].filter(
      (time) => time >= start && time < start + this.estimate[job],
    );
    return Math.min(...times.filter((time) => this.freeAt(time, job) < this.size[job]));
  }

  earliest(job) {
    const times = [this.now, ...this.plan(job).map(({ to }) => to)].filter(
      (time) => time >= this.now,
    );
    return Math.min(...times.filter((time) => this.firstShortage(job, time) === Infinity));
  }

  apply({ verdict, job, at }) {
    if (verdict === 'reserve') this.reserved.set(job, at);
    if (verdict !== 'start') return;
    this.reserved.delete(job);
    this.running.push(job);
    this.waiting = this.waiting.filter((other) => other !== job);
  }
}

const obstacleHolds = ({ job, obstacle: { busy, free, shortage, blockers } }, m) =>
  free === m.free &&
  busy === m.size[job] > m.free &&
  (busy
    ? blockers.every((other) => m.running.includes(other))
    : shortage === m.firstShortage(job, m.now) &&
      blockers.length > 0 === shortage < Infinity &&
      blockers.every((other) => m.reserved.has(other) && m.holders(shortage, job).includes(other)));

const fits = (d, m) => m.size[d.job] <= m.free;
const shadowHolds = (d, m) =>
  d.head === m.waiting[0] &&
  d.shadow === m.reserved.get(d.head) &&
  d.end === m.now + m.estimate[d.job];
const placedEarliest = (d, m) =>
  d.at === m.earliest(d.job) && (d.obstacle ? obstacleHolds(d, m) : d.at === m.now);

function mostThatFits(sizes, free, extra) {
  if (sizes.length === 0) return 0;
  const [{ size, shadowSize }, ...rest] = sizes;
  const taken =
    size <= free && shadowSize <= extra
      ? size + mostThatFits(rest, free - size, extra - shadowSize)
      : 0;
  return Math.max(taken, mostThatFits(rest, free, extra));
}

const TRUTHS = {
  'head-starts': (d, m) => d.job === m.waiting[0] && d.free === m.free && fits(d, m),
  'too-wide': (d, m) =>
    d.free === m.free &&
    !fits(d, m) &&
    d.blockers.length > 0 &&
    d.blockers.every((job) => m.running.includes(job)),
  'behind-head': (d, m) => d.head === m.waiting[0] && d.head < d.job,
  'head-reserved': (d, m) =>
    d.job === m.waiting[0] &&
    d.free === m.free &&
    !fits(d, m) &&
    d.at === m.earliest(d.job) &&
    d.extra === m.freeAt(d.at) - m.size[d.job],
  'ends-by-shadow': (d, m) => shadowHolds(d, m) && fits(d, m) && d.end <= d.shadow,
  'fits-extra': (d, m) =>
    shadowHolds(d, m) &&
    fits(d, m) &&
    d.end > d.shadow &&
    d.extra === m.freeAt(d.shadow) &&
    m.size[d.job] <= d.extra,
  'would-delay-head': (d, m) =>
    shadowHolds(d, m) &&
    fits(d, m) &&
    d.end > d.shadow &&
    d.extra === m.freeAt(d.shadow) &&
    m.size[d.job] > d.extra,
  placed: (d, m) => m.submit[d.job] === m.now && placedEarliest(d, m),
  replanned: placedEarliest,
  compressed: (d, m) => d.from === m.reserved.get(d.job) && d.at < d.from && placedEarliest(d, m),
  kept: (d, m) =>
    d.at === m.reserved.get(d.job) && (d.obstacle ? obstacleHolds(d, m) : d.at === m.now),
  due: (d, m) => m.reserved.get(d.job) === m.now && fits(d, m),
  'beyond-lookahead': (d, m) =>
    fits(d, m) &&
    m.waiting.filter((job) => job < d.job && m.size[job] <= m.free).length >= d.lookahead,
  table: ({ used, figure: { rows, free, extra, chosen, columns } }, m) =>
    free === m.free &&
    used === m.total(chosen) &&
    rows
      .slice(0, 9)
      .every((row, i) =>
        row.cells.every(
          (cell, at) => cell === mostThatFits(rows.slice(0, i + 1), columns[at], row.extraLeft),
        ),
      ) &&
    (rows.length > 12 || used === mostThatFits(rows, free, extra ?? 0)),
  packed: (d, m) => d.chosen.includes(d.job) && d.used === m.total(d.chosen) && fits(d, m),
  'left-out': (d, m) =>
    !d.chosen.includes(d.job) &&
    m.size[d.job] <= d.used &&
    d.chosen.every((job) => m.outcomes.startOf(job) === m.now),
  ranked: ({ figure: { order, parts } }, m) =>
    String(order.toSorted((a, b) => a - b)) === String(m.waiting) &&
    parts.every(([a, b], i) => i === 0 || a + b <= parts[i - 1][0] + parts[i - 1][1]),
  searched: ({ order, end, figure: { packings } }) => {
    const firstBest = packings.find(
      (packing) => packing.end === Math.min(...packings.map((each) => each.end)),
    );
    return firstBest.best && firstBest.end === end && String(firstBest.order) === String(order);
  },
  'window-starts': (d, m) => fits(d, m) && m.earliest(d.job) === m.now,
  'window-reserves': placedEarliest,
  'fills-in': (d, m) => fits(d, m) && m.earliest(d.job) === m.now,
  'would-delay-window': (d, m) => fits(d, m) && m.earliest(d.job) > m.now && obstacleHolds(d, m),
};

test('every recorded reason is true of the schedule, and every waiting job gets one', () => {
  const seen = new Set();
  check(
    fc.property(withAndWithoutOverruns, anySpec, (workload, spec) => {
      const outcomes = outcomesOf(workload, spec);
      const { definition } = parsePolicy(spec);
      for (const pass of passesOf(runOf(workload, spec))) {
        const model = new Model(workload, outcomes, pass);
        if (pass.decisions[0]?.rule === 'replanned') model.reserved.clear();
        const lastWord = new Map(pass.decisions.map(({ job, verdict }) => [job, verdict]));
        expect(
          model.waiting.map(
            (job) =>
              lastWord.has(job) &&
              (lastWord.get(job) === 'start') === (outcomes.startOf(job) === pass.time),
          ),
        ).not.toContain(false);
        for (const decision of pass.decisions) {
          seen.add(decision.rule);
          const sentence = asText(say(workload, definition, decision, pass.time));
          const wellFormed =
            /^[A-Z].*\.$/.test(sentence) &&
            !/undefined|NaN|Infinity|[<>]|jobs?\W*\.$/.test(sentence);
          if (!TRUTHS[decision.rule](decision, model) || !wellFormed)
            expect.fail(`At ${pass.time}: ${sentence}`);
          model.apply(decision);
        }
      }
    }),
    500,
  );
  expect([...seen].sort()).toEqual(
    [...new Set(POLICIES.flatMap((policy) => Object.keys(policy.rules)))].sort(),
  );
});

test.each(POLICIES)('each rule of $id has one line of pseudocode', ({ rules, pseudocode }) => {
  expect(pseudocode.flatMap((line) => line.rules ?? []).sort()).toEqual(Object.keys(rules).sort());
});

test.each(['easy', 'conservative'])('%s keeps its promises', (spec) => {
  check(
    fc.property(tiedWorkloads(), (workload) => {
      const outcomes = outcomesOf(workload, spec);
      const promises = passesOf(runOf(workload, spec)).flatMap((pass) =>
        pass.decisions.filter(({ verdict }) => verdict === 'reserve'),
      );
      expect(promises.filter(({ job, at }) => outcomes.startOf(job) > at)).toEqual([]);
    }),
  );
});

test('FCFS lets no job pass another', () => {
  check(
    fc.property(withAndWithoutOverruns, (workload) => {
      const starts = startsOf(workload, 'fcfs');
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
    }),
  );
});

test('LOS with a full lookahead never fills less than EASY would from the same state', () => {
  check(
    fc.property(tiedWorkloads(), (workload) => {
      const total = (jobs) => jobs.reduce((sum, job) => sum + workload.size[job], 0);
      for (const { decisions } of passesOf(runOf(workload, 'los'))) {
        const table = decisions.find(({ rule }) => rule === 'table');
        if (table) expect(table.used).toBeGreaterThanOrEqual(total(table.figure.easyChoice));
      }
    }),
  );
  const example = workloadOf(10, [
    [0, 4, 100],
    [10, 10, 50],
    [10, 4, 80],
    [10, 3, 80],
    [10, 3, 80],
  ]);
  const { figure } = passesOf(runOf(example, 'los'))[1].decisions.find(
    ({ rule }) => rule === 'table',
  );
  expect([figure.chosen, figure.easyChoice]).toEqual([[3, 4], [2]]);
});
