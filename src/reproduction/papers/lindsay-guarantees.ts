import { max, min, range, sum } from 'd3-array';
import type { PaperMetrics } from '../../analysis/metrics/extended/definitions';
import { formatCount } from '../../base/format';
import { generateTrace } from '../../workload/generators/synthetic';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut } from '../framework/context';
import type { Chart, ChartPoint, Experiment, Trial } from '../framework/experiment';
import { BLUE, CTC, KTH_UNCLEANED, LANL, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';

/** The paper's conservative moves jobs up in the order of their planned starts. */
const CONSERVATIVE = 'conservative:compression-order=planned-start';
const GENERATED_JOBS = 5000;

const COMPRESSIONS = [
  ['prioritized-compression', 'Prioritized'],
  ['delayed-compression', 'Delayed'],
];
const ORDERS = [
  ['sjf', 'Shortest'],
  ['narrowest', 'Narrowest'],
  ['fcfs', 'Oldest'],
  ['widest', 'Widest'],
  ['ljf', 'Longest'],
];

const specsFor = (order: string) => COMPRESSIONS.map(([id]) => `${id}:compression-order=${order}`);

function cutsChart(title: string, x: string, points: ChartPoint[]): Chart {
  return barChart(title, x, 'Cut against conservative, %', points);
}

const promises: Trial = {
  title: 'Shorter waits, with every promise kept',
  method: `${formatCount(GENERATED_JOBS)} jobs on 128 processors, with the shortest favoured. A job’s promise is the start that is planned for it on arrival.`,
  log: null,
  standsInFor: 'the paper’s 15 logs',
  checks: [
    positive('Both compressions beat conservative: the smaller cut in mean wait', 'gain'),
    { claim: 'No job starts after its promise: jobs that do', figure: 'late', unit: '', below: 1 },
    {
      claim: 'With exact estimates, prioritized is conservative: jobs whose start differs',
      figure: 'moved',
      unit: '',
      below: 1,
    },
  ],
  run(context) {
    const trace = generateTrace({ jobs: GENERATED_JOBS, processors: 128, seed: 1 });
    const workload = context.workload({}, trace);
    const [conservative, easy, ...compressions] = [CONSERVATIVE, 'easy', ...specsFor('sjf')].map(
      (spec) => context.run(spec, workload).paperMetrics(),
    );
    const gain = ({ meanWait }: PaperMetrics) => cut(conservative.meanWait!, meanWait!);
    const exact = context.workload({ estimates: 'exact' }, trace);
    const [plain, prioritized] = [CONSERVATIVE, 'prioritized-compression'].map(
      (spec) => context.run(spec, exact).outcomes,
    );
    const figures = {
      gain: min(compressions, gain)!,
      late: sum(compressions, ({ delayedShare }) => Math.round(delayedShare! * workload.count)),
      moved: range(exact.count).filter((job) => plain.startOf(job) !== prioritized.startOf(job))
        .length,
    };
    const points = [
      { series: 'Mean wait', x: 'EASY', y: gain(easy) },
      ...COMPRESSIONS.map(([, x], i) => ({ series: 'Mean wait', x, y: gain(compressions[i]) })),
    ];
    return { figures, charts: [cutsChart('How much the mean wait falls', 'Policy', points)] };
  },
};

/** The mean waits are EASY's and then the two compressions'. */
const leadsOfDelayed = ([easy, prioritized, delayed]: number[]) => ({
  overPrioritized: cut(prioritized, delayed),
  overEasy: cut(easy, delayed),
});

/** `jobs` is how many the paper has, in its Figure 4. */
function wholeLog(log: LogName, jobs: number, processors: number | null = null): Trial {
  const starves = log === SDSC || log === LANL;
  return {
    title: `Favouring short or wide jobs on ${SHORT_NAMES[log]} (Figures 5, 7 and 8)`,
    method:
      `The whole log${processors ? `, on ${processors} processors` : ''}. The paper has ${formatCount(jobs)} jobs` +
      `${log === KTH_UNCLEANED ? '' : ', from an older version of it'}, and we skip those with a runtime of 0. Jobs are killed at their estimate. ` +
      'The checks follow its text, which gives no number for any one log.',
    log,
    checks: [
      positive('Shortest first, both beat conservative: the smaller cut in mean wait', 'gain'),
      {
        claim: 'Delayed beats prioritized, as on most of the paper’s logs, by',
        figure: 'overPrioritized',
        unit: '%',
        above: 0,
      },
      {
        claim: 'Delayed beats EASY, as on 11 of the paper’s 15 logs, by',
        figure: 'overEasy',
        unit: '%',
        above: 0,
      },
      // The paper calls a difference of up to 10% comparable.
      {
        claim: `The longest 1% of waits ${starves ? 'grow clearly under both' : 'hold up under at least one'}: the larger cut`,
        figure: 'top',
        unit: '%',
        ...(starves ? { below: -10 } : { above: -10 }),
      },
      {
        claim: 'Widest first, the widest 10% wait less than under conservative: the smaller cut',
        figure: 'wide',
        unit: '%',
        above: 0,
      },
      {
        claim: 'They also wait less than under EASY: the smaller cut',
        figure: 'wideOverEasy',
        unit: '%',
        above: 0,
      },
    ],
    run(context) {
      const workload = context.workload({ processors });
      const measure = (spec: string) =>
        context.run(spec, workload).paperMetrics({ topShare: 0.01 });
      const [conservative, easy] = [CONSERVATIVE, 'easy'].map(measure);
      const shortest = specsFor('sjf').map(measure);
      const widest = specsFor('widest').map(measure);
      const gain =
        (metric: keyof PaperMetrics, baseline = conservative) =>
        (metrics: PaperMetrics) =>
          cut(baseline[metric]!, metrics[metric]!);
      const figures = {
        gain: min(shortest, gain('meanWait'))!,
        ...leadsOfDelayed([easy, ...shortest].map(({ meanWait }) => meanWait!)),
        top: max(shortest, gain('topWait'))!,
        wide: min(widest, gain('widestWait'))!,
        wideOverEasy: min(widest, gain('widestWait', easy))!,
      };
      const bars = (x: string, metric: keyof PaperMetrics, runs: PaperMetrics[]) => [
        { series: 'EASY', x, y: gain(metric)(easy) },
        ...COMPRESSIONS.map(([, series], i) => ({ series, x, y: gain(metric)(runs[i]) })),
      ];
      const charts = [
        cutsChart('How waits change when the shortest jobs are favoured', 'Waits', [
          ...bars('All', 'meanWait', shortest),
          ...bars('Longest 1%', 'topWait', shortest),
        ]),
        cutsChart('How waits change when the widest jobs are favoured', 'Jobs', [
          ...bars('All', 'meanWait', widest),
          ...bars('Widest 10%', 'widestWait', widest),
        ]),
      ];
      const noise = noiseByJitter((shaken) => {
        const shakenJobs = context.workload({ processors, ...shaken });
        const specs = ['easy', ...specsFor('sjf')];
        return leadsOfDelayed(
          specs.map((spec) => context.run(spec, shakenJobs).metrics().meanWait),
        );
      }, 3);
      const exception = {
        figures: ['overEasy'],
        cause: 'claimed for most logs only',
        evidence:
          'The paper does not say on which 11 logs this holds. On three others, delayed compression beats conservative and loses to EASY, as it does here.',
        holds: figures.gain > 0,
      };
      return { figures, charts, causes: [exception], noise };
    },
  };
}

const everyOrder: Trial = {
  title: 'All five orders on KTH (Sections 4.1 and 4.3)',
  method:
    'Both compressions under each order: 10 of the paper’s 150 combinations. It counts the planned starts and ends that are looked at, and we count the steps of the plan that searches pass over.',
  log: KTH_UNCLEANED,
  checks: [
    {
      claim: 'Most combinations beat conservative: the share that do not, a third in the paper',
      figure: 'worse',
      unit: '%',
      below: 50,
    },
    {
      claim: 'None is as bad as the paper’s worst on any log: the least cut in mean wait',
      figure: 'worst',
      unit: '%',
      above: -38,
    },
    {
      claim: 'Prioritized’s most searching ÷ conservative’s, as on 12 of the paper’s 15 logs',
      figure: 'work',
      unit: '×',
      above: 1,
      below: 43,
    },
  ],
  run(context) {
    const workload = context.workload();
    const conservative = context.run(CONSERVATIVE, workload).paperMetrics();
    const waits: ChartPoint[] = [];
    const work: ChartPoint[] = [];
    for (const [order, x] of ORDERS) {
      const results = specsFor(order).map((spec) => context.run(spec, workload));
      for (const [i, [, series]] of COMPRESSIONS.entries())
        waits.push({ series, x, y: cut(conservative.meanWait!, results[i].metrics().meanWait) });
      const y = results[0].paperMetrics().profileWork! / conservative.profileWork!;
      work.push({ series: 'Prioritized', x, y });
    }
    return {
      figures: {
        worse: (100 * waits.filter(({ y }) => y < 0).length) / waits.length,
        worst: min(waits, ({ y }) => y)!,
        work: max(work, ({ y }) => y)!,
      },
      charts: [
        cutsChart('How the mean wait changes under each order', 'Jobs favoured', waits),
        barChart(
          'What the scheduler pays in searching',
          'Jobs favoured',
          'Steps ÷ conservative’s',
          work,
        ),
      ],
    };
  },
};

export const lindsayGuarantees: Experiment = {
  gist: 'Keep every promise, but choose who gets the time that early ends free up.',
  summary:
    'The paper’s text gives no figure for any one log, so only its trends are tested. Both compressions beat conservative backfilling and keep every promise, and favouring wide jobs shortens their waits. Delayed compression beats EASY on KTH but not on SDSC-SP2, and the paper too has logs on which it does not.',
  idea: [
    'Conservative backfilling tells each job, as it arrives, the latest time at which it will start. Most jobs end well before their estimate, so holes keep opening in the plan. No promise says who should get them.',
    'Prioritized compression offers each hole to the jobs that the site favours, such as the shortest or the widest, and repacks the plan at once. Delayed compression moves only the jobs that can start now, and leaves the other holes open in case a better candidate turns up.',
    'Jobs only ever move earlier, so the promises hold. The favoured jobs wait less, and the mean wait can fall below EASY’s.',
  ],
  trials: [
    promises,
    wholeLog(KTH_UNCLEANED, 28_489),
    wholeLog(SDSC, 54_041),
    { ...everyOrder, long: true },
    { ...wholeLog(CTC, 77_222, 430), long: true },
    { ...wholeLog(LANL, 122_057), long: true },
    { ...wholeLog(BLUE, 223_669), long: true },
  ],
};
