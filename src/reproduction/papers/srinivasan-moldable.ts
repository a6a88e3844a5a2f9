import { greatest, max, min } from 'd3-array';
import { formatCount } from '../../base/format';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { negative, positive } from '../framework/checks';
import { cut, type ExperimentContext } from '../framework/context';
import type { Cause, Experiment, Figures, Findings, Trial } from '../framework/experiment';
import { CTC, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';
import {
  causesOfLoss,
  changes,
  chartOf,
  compare,
  FEWEST_JOBS,
  JOBS,
  jobsWith,
  overallChange,
  worstChange,
  worstOf,
} from './srinivasan-moldable-turnaround';

const RANGE_FACTORS = [1, 2, 3, 4];

const STANDS_IN_FOR = `the paper’s ${formatCount(JOBS)} jobs, which it does not identify`;
const METHOD =
  `The first ${formatCount(JOBS)} jobs, with exact estimates. Jobs are classed by weight, their logged processor-seconds, in powers of ten, ` +
  `and light ones are those under 1,000. A class of under ${FEWEST_JOBS} jobs is not judged, since one job can multiply its mean.`;

/** CTC had 430 batch nodes, as in the authors’ other studies. The cleaned log’s header has 338. */
const machineOf = (log: LogName) => ({ processors: log === CTC ? 430 : null });
const methodOn = (log: LogName) =>
  `${METHOD}${log === CTC ? ' The machine has 430 processors.' : ''}`;

type Settings = Partial<WorkloadSettings>;

const CONDITIONS = [
  { name: 'Normal load, linear speedup', loadFactor: 1, sigma: 0 },
  { name: '125% load, linear speedup', loadFactor: 1.25, sigma: 0 },
  { name: '125% load, poor speedup', loadFactor: 1.25, sigma: 1 },
];

function robustness(log: LogName, figureNumbers: string): Trial {
  return {
    title: `The robust strategy against rigid jobs on ${SHORT_NAMES[log]} (Figures ${figureNumbers})`,
    method:
      `${methodOn(log)} Range factors go from 1, where a job may take any size, to 4. Poor speedup is Downey’s σ = 1. ` +
      'The paper admits a slight loss for the lightest class at normal load and range factor 1, so that one is not counted.',
    log,
    standsInFor: STANDS_IN_FOR,
    checks: CONDITIONS.flatMap(({ name }) => [
      negative(
        `${name}: mean turnaround falls (the worst change, over range factors)`,
        `${name} overall`,
      ),
      negative(`${name}: it falls for every weight (the worst change of any)`, `${name} worst`),
    ]),
    run(context) {
      const figures: Figures = {};
      const causes: Cause[] = [];
      const noise: Findings['noise'] = {};
      const charts = CONDITIONS.map(({ name, ...settings }) => {
        const runs = RANGE_FACTORS.flatMap((rangeFactor) =>
          compare(
            context,
            { [`Range factor ${rangeFactor}`]: 'moldable-robust' },
            { ...machineOf(log), ...settings, rangeFactor },
          ),
        );
        // The first change is that of the lightest class at range factor 1.
        const worst = worstOf(runs.flatMap(changes).slice(settings.loadFactor === 1 ? 1 : 0));
        figures[`${name} overall`] = max(runs, overallChange)!;
        figures[`${name} worst`] = worst?.change ?? NaN;
        causes.push(...causesOfLoss(`${name} worst`, `At ${name.toLowerCase()}`, worst));
        const least = greatest(runs, overallChange)!;
        const rangeFactor = RANGE_FACTORS[runs.indexOf(least)];
        const again = (shaken: Settings) =>
          compare(
            context,
            { Robust: 'moldable-robust' },
            { ...machineOf(log), ...settings, rangeFactor, ...shaken },
          )[0];
        Object.assign(
          noise,
          noiseByJitter((shaken) => ({ [`${name} overall`]: overallChange(again(shaken)) }), 3),
        );
        return chartOf(`${name}: below 1 is a gain`, runs);
      });
      return { figures, charts, causes, noise };
    },
  };
}

const EARLIER = {
  'Sized on arrival': 'moldable-fair-submit',
  'Sized at start': 'moldable-fair-schedule',
};

function runEarlier(context: ExperimentContext, settings: Settings) {
  const linear = compare(context, EARLIER, { ...machineOf(CTC), ...settings, sigma: 0 });
  const poor = compare(context, EARLIER, { ...machineOf(CTC), ...settings, sigma: 1 });
  const figures = {
    linear: max(linear, overallChange)!,
    'on arrival': worstChange(linear[0]),
    'at start': worstChange(linear[1]),
    poor: max(poor, overallChange)!,
    light: min(poor, ({ rigid, own }) => -cut(rigid.light, own.light))!,
  };
  return { linear, poor, figures };
}

const earlierSchemes: Trial = {
  title: 'Shares in proportion to work (Figures 1 and 2)',
  method: `${methodOn(CTC)} A job may take any size up to twice its share. Poor speedup is Downey’s σ = 1.`,
  log: CTC,
  standsInFor: STANDS_IN_FOR,
  checks: [
    negative(
      'With linear speedup both schemes beat rigid jobs: the worse change in turnaround',
      'linear',
    ),
    positive('Sizing on arrival still hurts some weight: its worst change', 'on arrival'),
    negative('Sizing at the start hurts none: its worst change', 'at start'),
    negative('With poor speedup both still beat rigid jobs overall: the worse change', 'poor'),
    positive('But both then hurt light jobs: the smaller rise in their turnaround', 'light'),
  ],
  run(context) {
    const { linear, poor, figures } = runEarlier(context, {});
    const charts = [
      chartOf('Linear speedup: below 1 is a gain', linear),
      chartOf('Poor speedup: below 1 is a gain', poor),
    ];
    const causes = causesOfLoss('at start', 'With linear speedup', worstOf(changes(linear[1])));
    return {
      figures,
      charts,
      causes,
      noise: noiseByJitter((shaken) => runEarlier(context, shaken).figures, 3),
    };
  },
};

const SIZING = {
  Base: 'moldable-base',
  'All sizes tried': 'moldable-base:candidate-sizes=all',
  'Square-root shares': 'moldable-base:fair-share=share-sqrt-parallel',
};
const RESERVING = {
  'By weight': 'moldable-base:category-reservations=on',
  'By wait': 'moldable-base:xfactor-reservations=on',
  Both: 'moldable-base:category-reservations=on,xfactor-reservations=on',
};

function runIngredients(context: ExperimentContext, settings: Settings) {
  const sizing = compare(context, SIZING, settings);
  const reserving = compare(context, RESERVING, settings);
  const [base, allSizes, squareRoot] = sizing.map(({ own }) => own);
  const [byWeight, byWait, both] = reserving.map(({ own }) => own);
  const figures = {
    'all sizes': -cut(base.light, allSizes.light),
    'square root': cut(base.overall, squareRoot.overall),
    'by weight': cut(base.overall, byWeight.overall),
    'by wait': cut(byWeight.light, byWait.light),
    both: cut(Math.min(byWeight.overall, byWait.overall), both.overall),
  };
  return { sizing, reserving, figures };
}

const ingredients: Trial = {
  title: 'One change at a time (Section 4, Figures 4 and 5)',
  method: `${METHOD} Speedup is linear. The base strategy tries 12 sizes, up to a job’s share of the work, and makes one reservation.`,
  log: SDSC,
  standsInFor: STANDS_IN_FOR,
  checks: [
    positive(
      'Trying every size, not 12, hurts light jobs: the rise in their turnaround',
      'all sizes',
    ),
    positive('Square-root shares help: their cut in turnaround against the base', 'square root'),
    positive('A reservation for each weight helps: its cut against the base', 'by weight'),
    positive(
      'Reserving by wait is better for light jobs than by weight: its cut for them',
      'by wait',
    ),
    positive('Both kinds of reservation beat either: the cut against the better one', 'both'),
  ],
  run(context) {
    const { sizing, reserving, figures } = runIngredients(context, {});
    const charts = [
      chartOf('Ways to choose sizes', sizing),
      chartOf('Ways to give reservations', [sizing[0], ...reserving]),
    ];
    return {
      figures,
      charts,
      noise: noiseByJitter((shaken) => runIngredients(context, shaken).figures),
    };
  },
};

const LOADS = [100, 125, 150];

const mixedJobs: Trial = {
  title: 'Jobs that scale differently (Figures 12 to 14)',
  method: `${METHOD} Each job draws its own range factor and Downey’s σ, where the paper draws one of the NAS benchmarks’ measured curves.`,
  log: SDSC,
  standsInFor: `${STANDS_IN_FOR}, and their speedups`,
  checks: [
    {
      claim: 'Utilisation with rigid jobs at 150% load',
      figure: 'utilisation',
      unit: '%',
      published: 95,
      tolerance: { amount: 5 },
    },
    ...LOADS.flatMap((load) => [
      positive(
        `${load}% load: the base strategy hurts some weight (its worst change in turnaround)`,
        `base ${load}`,
      ),
      negative(`${load}% load: the robust one hurts none (its worst change)`, `robust ${load}`),
    ]),
  ],
  run(context) {
    const saturated = context.run('conservative', jobsWith(context, { loadFactor: 1.5 }));
    const figures: Record<string, number> = { utilisation: 100 * saturated.metrics().utilisation };
    const causes: Cause[] = [];
    const charts = LOADS.map((load) => {
      const specs = { Base: 'moldable-base', Robust: 'moldable-robust' };
      const [base, robust] = compare(context, specs, {
        jobModel: 'downey-mixed',
        loadFactor: load / 100,
      });
      figures[`base ${load}`] = worstChange(base);
      figures[`robust ${load}`] = worstChange(robust);
      causes.push(...causesOfLoss(`robust ${load}`, `At ${load}% load`, worstOf(changes(robust))));
      return chartOf(`${load}% load: below 1 is a gain`, [base, robust]);
    });
    return { figures, charts, causes };
  },
};

export const srinivasanMoldable: Experiment = {
  gist: 'Let the scheduler choose each job’s size, so that jobs of every weight gain.',
  summary:
    'The robust strategy lowers mean turnaround against rigid jobs under nearly every condition, and square-root shares are what helps most. ' +
    'The paper’s stronger claim, that jobs of every weight gain, does not reproduce: under most conditions the lightest or the heaviest jobs lose. ' +
    'The paper does not say which jobs it used, so ours only stand in for them.',
  idea: [
    'A moldable job can start on any of a range of sizes. If each takes whatever is best for itself, the big ones fill the machine. Capping a job at its share of all the work improves the mean, but can leave small jobs worse off than if sizes were fixed.',
    'The robust strategy shares by the square root of the work, so a job four times as big gets twice the processors and runs twice as long. Sizes are chosen as late as possible. Each class of jobs, from light to heavy, has a reservation, and so does any job that has waited long for its length.',
    'The test is not only the mean turnaround, the time from arrival to end. No class should do worse than with rigid jobs under conservative backfilling, however high the load or poor the speedup.',
  ],
  trials: [
    robustness(SDSC, '6, 8 and 10'),
    robustness(CTC, '7, 9 and 11'),
    earlierSchemes,
    ingredients,
    mixedJobs,
  ],
};
