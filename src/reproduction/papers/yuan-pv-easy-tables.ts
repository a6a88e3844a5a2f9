/** The paper's counts and slowdowns on a whole log. */
import { mean, range } from 'd3-array';
import { blockingOf } from '../../analysis/metrics/extended/blocking';
import type { PaperMetrics } from '../../analysis/metrics/extended/definitions';
import { finish } from '../../base/generators';
import { slowdownOf } from '../../policies/builtin/selective/thresholds';
import type { Workload } from '../../workload/workload';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, type ExperimentContext, type Result } from '../framework/context';
import type { Cause, Chart, Check, NumberCheck, Trial } from '../framework/experiment';
import { CTC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';
import { withUnit } from '../framework/units';
import { overbooking } from './yuan-pv-easy-overbooking';

/** The paper runs CTC on 430 processors, where the log's header has 338. */
export const processorsOf = (log: LogName): number | null => (log === CTC ? 430 : null);

// prettier-ignore
const ROWS = {
  easyBackfilled: { claim: 'EASY: jobs backfilled', unit: '', share: 0.1 },
  easyBlocked: { claim: 'EASY: jobs blocked at the head of the queue', unit: '', share: 0.1 },
  delayed: { claim: 'EASY: blocked jobs held up by younger ones', unit: '', share: 0.1 },
  delay: { claim: 'EASY: their mean delay', unit: 'min', share: 0.1 },
  violations: { claim: 'EASY, predicting: reservations broken', unit: '', share: 0.1 },
  backfilled: { claim: 'PV-EASY: jobs backfilled', unit: '', share: 0.05, against: 'easyBackfilled' },
  blocked: { claim: 'PV-EASY: jobs blocked', unit: '', share: 0.05, against: 'easyBlocked' },
  killed: { claim: 'PV-EASY: jobs killed', unit: '', share: 0.05 },
  kills: { claim: 'PV-EASY: kills for each of them', unit: '', share: 0.1 },
  timeLost: { claim: 'PV-EASY: their time lost ÷ their runtime', unit: '%', share: 0.05 },
  wasted: { claim: 'PV-EASY: the share of the machine that is wasted', unit: '%', share: 0.05 },
} as const;
type Row = keyof typeof ROWS;
type Counts = Record<Row, number>;

export const CTC_TABLES: Counts = {
  easyBackfilled: 38_726,
  easyBlocked: 3833,
  delayed: 736,
  delay: 80.05,
  violations: 92,
  backfilled: 29_061,
  blocked: 6403,
  killed: 10_172,
  kills: 1.72,
  timeLost: 38.95,
  wasted: 2.48,
};

export const BLUE_TABLES: Counts = {
  easyBackfilled: 166_014,
  easyBlocked: 10_409,
  delayed: 1770,
  delay: 169.08,
  violations: 407,
  backfilled: 148_937,
  blocked: 19_262,
  killed: 17_364,
  kills: 1.46,
  timeLost: 48.27,
  wasted: 5.66,
};

const CHARTED: [Row, string][] = [
  ['easyBlocked', 'EASY: blocked'],
  ['delayed', 'EASY: held up'],
  ['blocked', 'PV-EASY: blocked'],
  ['killed', 'PV-EASY: killed'],
];

function countsChart(ours: Counts, published: Counts): Chart {
  return barChart(
    'PV-EASY blocks and kills more jobs so that none is held up',
    'What befell them',
    'Jobs',
    CHARTED.flatMap(([row, x]) => [
      { series: 'Jobs', x, y: ours[row] },
      { series: 'Jobs', x, y: published[row], published: true },
    ]),
  );
}

/** The mean slowdown of the blocked jobs that need over a quarter of the machine. */
function wideBlockedSlowdown({ outcomes }: Result): number {
  const { count, size, runtime, processors } = outcomes.workload;
  const { wasHead } = finish(blockingOf(outcomes));
  const jobs = range(count).filter((job) => wasHead[job] === 1 && 4 * size[job] > processors);
  return mean(jobs, (job) => slowdownOf(outcomes.waitOf(job), runtime[job])) ?? NaN;
}

function slowdownChecks(log: LogName): Check[] {
  const [verb, bounds] =
    log === CTC ? ['is level with', { above: -10, below: 10 }] : ['beats', { above: 0 }];
  return [
    { claim: `PV-EASY ${verb} EASY: its cut in slowdown`, figure: 'plain', unit: '%', ...bounds },
    { claim: 'The same, with jobs weighted by size', figure: 'weighted', unit: '%', ...bounds },
    positive(
      'By that weighting, EASY with predictions is worst: the next worst’s cut against it',
      'worst',
    ),
    {
      claim:
        'Blocked jobs wider than a quarter of the machine gain: PV-EASY’s cut in their slowdown',
      figure: 'wide',
      unit: '%',
      above: 0,
    },
  ];
}

const easyCounts = (easy: PaperMetrics) => ({
  easyBackfilled: easy.backfilledJobs!,
  easyBlocked: easy.blockedJobs!,
  delayed: easy.delayedSinceHeadJobs!,
  delay: easy.meanDelaySinceHead! / 60,
});

function runAll(context: ExperimentContext, workload: Workload) {
  const results = ['easy', 'easy-last', 'pv-easy'].map((spec) => context.run(spec, workload));
  const [easyRun, , pvRun] = results;
  const metrics = results.map((result) => result.paperMetrics());
  const [easy, last, pv] = metrics;
  const slowdowns = {
    plain: cut(easy.meanWaitSlowdown!, pv.meanWaitSlowdown!),
    weighted: cut(easy.weightedSlowdown!, pv.weightedSlowdown!),
    worst: cut(last.weightedSlowdown!, Math.max(easy.weightedSlowdown!, pv.weightedSlowdown!)),
    wide: cut(wideBlockedSlowdown(easyRun), wideBlockedSlowdown(pvRun)),
  };
  return { metrics, slowdowns, wasted: 100 * pvRun.metrics().lostWorkShare };
}

function overbookingCauses(
  context: ExperimentContext,
  workload: Workload,
  published: Counts,
): Cause[] {
  const control = easyCounts(context.run(overbooking('easy'), workload).paperMetrics());
  const rows = Object.keys(control) as (keyof typeof control)[];
  const evidence =
    'If jobs that are backfilled together may each use all the extra processors, EASY comes close to the paper’s: ' +
    `${withUnit(control.easyBackfilled, '')} jobs are backfilled, ${withUnit(control.easyBlocked, '')} are blocked, and ` +
    `${withUnit(control.delayed, '')} are held up, for ${withUnit(control.delay, 'min')} on average. Such an EASY can delay its first job, so we keep ours.`;
  return rows.map((row) => ({
    figures: [row],
    cause: 'the paper’s EASY seems to overbook',
    evidence,
    holds: Math.abs(control[row] / published[row] - 1) <= ROWS[row].share,
  }));
}

export function tables(log: LogName, published: Counts): Trial {
  const numbers = (Object.keys(ROWS) as Row[]).map((figure): NumberCheck => {
    const { share, ...row } = ROWS[figure];
    return { ...row, figure, published: published[figure], tolerance: { share } };
  });
  return {
    title: `Fairness and its price on ${SHORT_NAMES[log]} (Tables 1, 2 and 4 to 6; Figures 2, 5 and 6)`,
    method:
      (log === CTC
        ? 'The whole log, on 430 processors. '
        : 'The whole log. We keep about 9,000 cancelled jobs that the paper seems to drop, which adds 4% to its 223,407. ') +
      'A prediction is the estimate, scaled by the share that the user’s last job used. ' +
      'The paper has no formula for being held up: we blame only jobs that started while the victim was first in line.',
    log,
    checks: [...numbers, ...slowdownChecks(log)],
    run(context) {
      const processors = processorsOf(log);
      const workload = context.workload({ processors });
      const { metrics, slowdowns, wasted } = runAll(context, workload);
      const [easy, last, pv] = metrics;
      const counts: Counts = {
        ...easyCounts(easy),
        violations: last.reservationViolations!,
        backfilled: pv.backfilledJobs!,
        blocked: pv.blockedJobs!,
        killed: pv.restartedJobs!,
        kills: pv.meanKills!,
        timeLost: 100 * pv.runtimeWaste!,
        wasted,
      };
      const byPolicy: Chart = barChart(
        'Slowdown under each policy',
        'Jobs count',
        'Mean bounded slowdown',
        ['EASY', 'EASY, predicting', 'PV-EASY'].flatMap((series, i) => [
          { series, x: 'Equally', y: metrics[i].meanWaitSlowdown! },
          { series, x: 'By size', y: metrics[i].weightedSlowdown! },
        ]),
      );
      return {
        figures: { ...counts, ...slowdowns },
        charts: [countsChart(counts, published), byPolicy],
        causes: overbookingCauses(context, workload, published),
        noise: noiseByJitter(
          (shaken) => runAll(context, context.workload({ processors, ...shaken })).slowdowns,
          3,
        ),
      };
    },
  };
}
