import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut } from '../framework/context';
import type { Chart, Experiment, Trial } from '../framework/experiment';
import { CTC, KTH, SDSC } from '../framework/logs';
import { scheduling } from './tang-adjusted-estimates-scheduling';

const PERCENTILES = [50, 70, 85, 95];
/** The paper studies accuracy first, before it limits the history or the adjustment. */
const UNLIMITED = 'easy-adjusted:history-days=all,min-ratio=0';

const accuracy: Trial = {
  title: 'Accuracy, and its price (Section 4)',
  method:
    'Accuracy is the smaller of a job’s runtime and its adjusted estimate ÷ the larger. Similar jobs share a user, a project and an estimate, and all earlier ones count. ' +
    'The final scheme takes the 85th percentile of 30 days’ history, and at most halves an estimate.',
  log: KTH,
  standsInFor: '30 months of the Blue Gene/P Intrepid',
  checks: [
    {
      claim: 'Gain in mean accuracy at the 70th percentile',
      figure: 'gain at 70',
      unit: '%',
      published: 35,
      tolerance: { amount: 5 },
      against: 0,
    },
    {
      claim: 'Gain in mean accuracy at the 85th percentile',
      figure: 'gain at 85',
      unit: '%',
      published: 20,
      tolerance: { amount: 5 },
      against: 0,
    },
    positive(
      'Matching on all three beats matching on the user: gain at the 70th percentile',
      'keys',
    ),
    {
      claim: 'Under the final scheme, few jobs outlive their adjusted estimate by under 30 min',
      figure: 'under',
      unit: '%',
      below: 10,
    },
    { claim: 'Hardly any outlive it by more', figure: 'badly under', unit: '%', below: 1.5 },
  ],
  run(context) {
    const workload = context.workload();
    const measured = (spec: string) => {
      const metrics = context.run(spec, workload).paperMetrics();
      return {
        accuracy: 100 * metrics.firstAccuracy!,
        under: 100 * metrics.underPredictedShare!,
        badlyUnder: 100 * metrics.badlyUnderPredictedShare!,
      };
    };
    const users = measured('easy');
    const rows = PERCENTILES.map((percentile) => ({
      percentile,
      ...measured(`${UNLIMITED},percentile=${percentile}`),
    }));
    const accuracyAt = (percentile: number) => rows[PERCENTILES.indexOf(percentile)].accuracy;
    const gain = (before: number, after: number) => -cut(before, after);
    const final = measured('easy-adjusted');
    const figures = {
      'gain at 70': gain(users.accuracy, accuracyAt(70)),
      'gain at 85': gain(users.accuracy, accuracyAt(85)),
      keys: gain(measured(`${UNLIMITED},percentile=70,key=user`).accuracy, accuracyAt(70)),
      under: final.under,
      'badly under': final.badlyUnder,
    };
    const series = 'Mean accuracy';
    const charts: Chart[] = [
      barChart(
        'Accuracy of the users’ estimates, and of adjusted ones',
        'Percentile used to adjust',
        'Mean accuracy, %',
        [
          { series, x: 'None', y: users.accuracy },
          { series, x: 'None', y: 50, published: true },
          ...rows.map(({ percentile, accuracy: y }) => ({ series, x: `${percentile}th`, y })),
          { series, x: '70th', y: 67.9, published: true },
        ],
      ),
      {
        title: 'The bolder the adjustment, the more jobs outlive it',
        kind: 'lines',
        x: 'Percentile used to adjust',
        y: 'Jobs, %',
        points: rows.flatMap(({ percentile: x, under, badlyUnder }) => [
          { series: 'By under 30 min', x, y: under },
          { series: 'By more', x, y: badlyUnder },
        ]),
      },
    ];
    return { figures, charts };
  },
};

export const tangAdjustedEstimates: Experiment = {
  gist: 'Shrink each estimate by what similar jobs really used, but only while the job waits.',
  summary:
    'We lack the paper’s log, so other jobs stand in for it. On those, adjusted estimates are more accurate than the users’, and adjusting only the waiting jobs beats adjusting all. ' +
    'But the gains in wait are mostly far below the paper’s, and under WFP, adjusting every job makes waits longer.',
  idea: [
    'Users ask for far more time than they need, and each does so in a fairly steady way. So look at the recent jobs with the same user, project and estimate, see what share of their time they used, and scale the new estimate by a cautious percentile of that share.',
    'A shorter estimate helps a waiting job: it fits more holes, and it climbs faster under WFP, an order that favours jobs that have waited long for their length. For a running job it can do harm. The next reservation moves earlier, which leaves less room to backfill, and the job may not end in time.',
    'The selective scheme keeps the good half. It adjusts the estimates of waiting jobs, and goes back to the user’s own as soon as a job starts.',
  ],
  trials: [
    scheduling(null),
    accuracy,
    scheduling(KTH),
    scheduling(SDSC),
    { ...scheduling(CTC), long: true },
  ],
};
