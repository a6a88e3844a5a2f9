/** Checks every recorded reason against a model that is kept here, apart from the policies. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AT_DEFAULTS,
  check,
  isVaried,
  outcomesOf,
  passesOf,
  runOf,
  tiedWorkloads,
  variedSpec,
  withAndWithoutOverruns,
  workloadOf,
} from '../../test/support';
import { asText, say } from '../analysis/explain/sentence';
import { inheritedRules } from './framework/inherited';
import { POLICIES } from './registry';
import { parsePolicy } from './spec';

/** Every policy is given these rules, for what its user, a hold or a starting state does. */
const NOT_ITS_OWN = ['resubmitted', 'cut-at-cap', 'held', ...Object.keys(inheritedRules)];
/** No pool has these rules. nodes.test.ts checks them. */
const ON_NODES = ['over-limit', 'no-room', 'no-reserve'];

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
    this.estimate = Array.from(
      all,
      (job) =>
        pass.predictions?.waiting.get(job) ??
        pass.predictions?.running.get(job) ??
        workload.estimate[job],
    );
    this.asked = workload.estimate;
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

  apply({ verdict, job, at, queue }) {
    if (queue) this.waiting = queue.order;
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

const byArrival = (jobs) => String(jobs.toSorted((a, b) => a - b));
const isTheQueue = (jobs, m) => byArrival(jobs) === byArrival(m.waiting);
const isSorted = (values) =>
  [1, -1].some((sign) =>
    values.every((value, i) => i === 0 || sign * (value - values[i - 1]) >= 0),
  );
const orderHolds = ({ order, overdue, figure }, m) =>
  isTheQueue(order, m) &&
  byArrival(overdue) === String(order.slice(0, overdue.length)) &&
  isSorted(figure.bars.slice(overdue.length).map(({ value }) => value));
const deadlineOf = (d, m) => m.submit[d.job] + m.dueWithin?.[d.job] || Infinity;
const isOnTime = (d, m) => d.at + m.estimate[d.job] <= deadlineOf(d, m);
const passedOver = (d, m) =>
  fits(d, m) &&
  (d.head === undefined ||
    (m.waiting.includes(d.head) &&
      m.waiting.indexOf(d.head) < m.waiting.indexOf(d.job) &&
      m.size[d.head] > m.free));
const unreserved = (d, m) => !m.reserved.has(d.job);

/** By rule, for the rigid policies whose specs are varied in test/support.ts, and at those settings. */
const TRUTHS = {
  fits: (d, m) => fits(d, m) && d.free === m.free,
  predicted: (d, m) =>
    m.submit[d.about] === m.now &&
    d.estimate === m.asked[d.about] &&
    (d.jobs ?? []).every(
      (job) => m.outcomes.endOf(job) <= m.now && m.user[job] === m.user[d.about],
    ),
  corrected: (d, m) =>
    m.running.includes(d.about) &&
    d.from <= m.now &&
    d.to === m.outcomes.startOf(d.about) + m.estimate[d.about],
  ordered: orderHolds,
  'backfill-ordered': orderHolds,
  'compression-ordered': orderHolds,
  'fits-around': (d, m) =>
    fits(d, m) && unreserved(d, m) && m.earliest(d.job) === m.now && d.reserved === m.reserved.size,
  'would-delay-reservation': (d, m) =>
    fits(d, m) && m.earliest(d.job) > m.now && obstacleHolds(d, m),
  reserved: (d, m) =>
    placedEarliest(d, m) && d.number === m.reserved.size + 1 && d.number <= d.most,
  'in-window': (d, m) => placedEarliest(d, m),
  'past-window': (d, m) => m.earliest(d.job) > m.now + 60_000 && obstacleHolds(d, m),
  'main-starts': (d, m) => fits(d, m) && m.reserved.size === 0,
  'awaits-backfill': (d, m) => m.earliest(d.job) === m.now && d.cycle > m.now && passedOver(d, m),
  'not-tested': (d, m) => m.earliest(d.job) === m.now && passedOver(d, m),
  'head-bounded': (d, m) =>
    d.job === m.waiting[0] &&
    !fits(d, m) &&
    d.at >= d.deadline &&
    d.extra === m.freeAt(d.at) - m.size[d.job] &&
    d.deadline - m.submit[d.job] === d.k * (d.easyTime - m.submit[d.job]),
  'hole-left': (d, m) =>
    d.at === m.reserved.get(d.job) &&
    d.hole === m.earliest(d.job) &&
    d.hole < d.at &&
    (d.hole > m.now || !fits(d, m)),
  'placed-flexible': (d, m) => placedEarliest(d, m) && isOnTime(d, m),
  'placed-firm': (d, m) =>
    m.firstShortage(d.job, d.at) === Infinity &&
    d.deadline === deadlineOf(d, m) &&
    (d.obstacle ? obstacleHolds(d, m) : d.at === m.now),
  'gives-way': (d, m) =>
    d.from === m.reserved.get(d.job) && isOnTime(d, m) && m.submit[d.newcomer] === m.now,
  'turns-firm': (d, m) => d.from === m.reserved.get(d.job) && isOnTime(d, m) && !d.flexible,
  gauged: ({ figure: { bars } }, m) =>
    String(bars.map(({ job }) => job)) ===
    String(m.waiting.filter((job) => unreserved({ job }, m))),
  promoted: (d, m) => d.xFactor > d.threshold && unreserved(d, m) && placedEarliest(d, m),
  'below-threshold': (d, m) => d.xFactor <= d.threshold && unreserved(d, m) && obstacleHolds(d, m),
  'pivot-placed': (d, m) => m.reserved.size < 4 && placedEarliest(d, m),
  queued: ({ figure: { partitions } }, m) => {
    const total = (key) => partitions.reduce((sum, partition) => sum + partition[key], 0);
    return (
      total('owned') === m.processors &&
      total('busy') === m.processors - m.free &&
      total('waiting') === m.waiting.length &&
      partitions.every(({ owned, busy }) => busy <= owned)
    );
  },
  'long-job-held': (d, m) => d.until > m.now && m.outcomes.startOf(d.job) >= d.until,
  'sets-searched': ({ used, greedyUsed, finished, figure }, m) =>
    used === m.total(figure.chosen) &&
    greedyUsed === m.total(figure.greedy) &&
    (!finished || used >= greedyUsed),
  'in-set': (d, m) => d.chosen.includes(d.job) && d.used === m.total(d.chosen) && fits(d, m),
  'not-in-set': (d, m) =>
    !d.chosen.includes(d.job) && fits(d, m) && (!d.finished || m.size[d.job] <= d.used),
  checked: ({ balance }, m) =>
    balance.depth === m.waiting.reduce((sum, job) => sum + m.now - m.submit[job], 0),
  'cycle-begins': ({ figure }, m) => figure.queueLength === m.waiting.length && m.now % 4000 === 0,
  'round-lands': ({ figure }) => figure.elapsed <= figure.budget && figure.done < figure.depth,
  'cycle-reserves': (d, m) =>
    (d.at > m.now || !fits(d, m)) &&
    m.firstShortage(d.job, d.at) === Infinity &&
    obstacleHolds(d, m),
  'cycle-holds': (d, m) => d.at === m.reserved.get(d.job),
  'awaits-cycle': (d, m) => fits(d, m) && d.place <= d.depth,
  'beyond-depth': (d, m) => fits(d, m) && d.place > d.depth,
  'head-starts': (d, m) => d.job === m.waiting[0] && d.free === m.free && fits(d, m),
  'too-wide': (d, m) =>
    d.free === m.free &&
    !fits(d, m) &&
    d.blockers.length > 0 &&
    d.blockers.every((job) => m.running.includes(job)),
  'behind-head': (d, m) => d.head === m.waiting[0] && d.head !== d.job,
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
    m.waiting.slice(0, m.waiting.indexOf(d.job)).filter((job) => m.size[job] <= m.free).length >=
      d.lookahead,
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
  ranked: ({ queue: { order }, figure: { parts } }, m) =>
    isTheQueue(order, m) &&
    parts.every(([a, b], i) => i === 0 || a + b <= parts[i - 1][0] + parts[i - 1][1]),
  searched: ({ order, end, figure: { packings } }) => {
    const firstBest = packings.find(
      (packing) => packing.end === Math.min(...packings.map((each) => each.end)),
    );
    return firstBest.best && firstBest.end === end && String(firstBest.order) === String(order);
  },
  'window-starts': (d, m) => fits(d, m) && m.earliest(d.job) === m.now,
  'window-reserves': placedEarliest,
  'oldest-reserved': (d, m) =>
    m.waiting.every((job) => m.submit[job] >= m.submit[d.job]) && placedEarliest(d, m),
  'fills-in': (d, m) => fits(d, m) && m.earliest(d.job) === m.now,
  'would-delay-window': (d, m) => fits(d, m) && m.earliest(d.job) > m.now && obstacleHolds(d, m),
};

/** Every waiting job gets a last word that agrees with the schedule, and every sentence reads. */
function expectReasons(workload, spec, isTrue = () => true) {
  const outcomes = outcomesOf(workload, spec);
  const { definition, pseudocode } = parsePolicy(spec);
  for (const pass of passesOf(runOf(workload, spec))) {
    const model = new Model(workload, outcomes, pass);
    const firstReplanned = pass.decisions.find(({ rule }) => rule === 'replanned');
    const lastWord = new Map(pass.decisions.map(({ job, verdict }) => [job, verdict]));
    expect(
      model.waiting.map(
        (job) =>
          lastWord.has(job) &&
          (lastWord.get(job) === 'start') === (outcomes.startOf(job) === pass.time),
      ),
    ).not.toContain(false);
    for (const decision of pass.decisions) {
      if (decision.clearsPlan || decision === firstReplanned) model.reserved.clear();
      const sentence = asText(say(workload, definition, decision, pass.time));
      const wellFormed =
        pseudocode.some(({ rules }) => rules?.includes(decision.rule)) &&
        /^[A-Z].*\.$/.test(sentence) &&
        !/undefined|NaN|Infinity|[<>]|jobs?\W*\.$/.test(sentence);
      if (!isTrue(decision, model) || !wellFormed)
        expect.fail(`${spec}, at ${pass.time}: ${sentence}`);
      model.apply(decision);
    }
  }
}

test('every recorded reason is true of the schedule, and every waiting job gets one', () => {
  const seen = new Set();
  const isTrue = (decision, model) => {
    seen.add(decision.rule);
    if (!TRUTHS[decision.rule]) expect.fail(`TRUTHS has no entry for ${decision.rule}.`);
    return TRUTHS[decision.rule](decision, model);
  };
  check(
    fc.property(withAndWithoutOverruns, variedSpec, (workload, spec) => {
      expectReasons(workload, spec, isTrue);
    }),
    1500,
  );
  // Random workloads seldom have a job that fits and has had its turn while Slurm's cycle goes on.
  const wide = [1, 4, 10];
  expectReasons(
    workloadOf(4, [[0, 2, 100], wide, [1, 2, 500], wide, wide]),
    'slurm-backfill:interval=4',
    isTrue,
  );
  const varied = POLICIES.filter((policy) => !policy.flexibility && isVaried(policy));
  const rules = new Set(varied.flatMap(({ rules }) => Object.keys(rules)));
  for (const rule of [...NOT_ITS_OWN, ...ON_NODES]) rules.delete(rule);
  expect([...seen].sort()).toEqual([...rules].sort());
  expect(Object.keys(TRUTHS).sort()).toEqual([...rules].sort());
});

test.each(AT_DEFAULTS.filter(({ rigid }) => rigid))(
  'at its defaults, $id gives every waiting job a reason that reads',
  ({ id, runs }) => {
    check(fc.property(withAndWithoutOverruns, fc.constant(id), expectReasons), runs);
  },
);

test.each(POLICIES)('each rule of $id has one line of pseudocode', ({ id, rules, pseudocode }) => {
  const lit = (lines) => lines.flatMap((line) => line.rules ?? []).sort();
  // The rules for held jobs and for nodes are shared, and need no line.
  const needsLine = (rule) => ![...NOT_ITS_OWN, 'over-limit', 'no-room'].includes(rule);
  expect([...new Set(lit(pseudocode))].filter(needsLine)).toEqual(
    Object.keys(rules).filter(needsLine).sort(),
  );
  const shown = lit(parsePolicy(id).pseudocode);
  expect(shown).toEqual([...new Set(shown)]);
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
