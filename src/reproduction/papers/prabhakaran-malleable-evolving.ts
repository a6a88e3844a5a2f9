import { mean, min, range } from 'd3-array';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, type Result } from '../framework/context';
import type {
  Cause,
  Chart,
  Experiment,
  Figures,
  NumberCheck,
  Trial,
} from '../framework/experiment';
import { noiseOver } from '../framework/noise';
import { percent } from '../framework/units';
import {
  gain,
  leastGainOverRigid,
  leastLead,
  NODE_SIZE,
  POLICIES,
  requestsOf,
  roomOver,
  runMix,
  shuffleOf,
  SHUFFLES,
  timeOf,
  utilisationOf,
  type Policy,
  type Runs,
} from './prabhakaran-malleable-evolving-runs';

const METHOD =
  `The 230 jobs of the ESP benchmark on 120 cores, averaged over ${SHUFFLES} shuffles, where the paper has one run on a real cluster. ` +
  `Fifty jobs arrive at once and then one every 30 s. A malleable job can grow to three times its size, by whole nodes of ${NODE_SIZE} cores. Its speedup is linear, since the paper does not print its program’s.`;
const STANDS_IN_FOR = 'the paper’s order of jobs, their largest sizes and their real speedups';

/** The serial share in the control for speedup. */
const SERIAL = 0.05;

const noiseOfShuffles = (figuresOf: (shuffle: number) => Figures) =>
  noiseOver(
    range(SHUFFLES).map(figuresOf),
    `over the ${SHUFFLES} shuffles, where the paper has one`,
  );

/** Explains the margins between policies. `lead` is DBES's least gain over a rival in the control. */
const linearSpeedup = (figures: string[], lead: number, why: string): Cause => ({
  figures,
  cause: 'linear speedup',
  evidence: `It makes a core as useful to one job as to another, so the rule for sharing cores hardly matters${why}. If ${percent(100 * SERIAL)} of each malleable job’s work is serial, DBES leads every rival by at least ${percent(lead)}.`,
  holds: lead > 1,
});

/** A margin has no baseline, or a near tie between two policies would count as the paper's trend. */
const margin = (claim: string, figure: string, published: number): NumberCheck => ({
  claim,
  figure,
  unit: '%',
  published,
  tolerance: { amount: Math.min(5, published / 2) },
});

function timesChart(mixes: Record<string, Runs>): Chart {
  const points = Object.entries(mixes).flatMap(([x, runs]) =>
    POLICIES.map((series) => ({ series, x, y: timeOf(runs[series]) / 60 })),
  );
  const title = 'Resizing beats rigid jobs, and the rule for it matters less';
  return barChart(title, 'Jobs', 'Time to finish them all, min', points);
}

/** Section V-B: DBES's gains in throughput, as percentages. */
const MARGINS: NumberCheck[] = [
  {
    ...margin('All malleable: DBES’s gain in throughput over rigid', 'All, over rigid', 32),
    against: 0,
  },
  margin('All malleable: its gain over EP', 'All, over EP', 7),
  margin('50% malleable: its gain over EP', '50%, over EP', 7),
];

const MIXES = {
  '40% malleable': 'two-fifths',
  '50% malleable': 'half',
  'All malleable': 'all-malleable',
} as const;

/** Takes the runs of each of `MIXES`. */
function malleableFigures(mixes: Runs[]): Figures {
  const [twoFifths, half, all] = mixes;
  const others: Policy[] = ['DBES', 'EP', 'EDF', 'LDF'];
  return {
    'All, over rigid': gain(all, 'DBES', 'Rigid'),
    'All, over EP': gain(all, 'DBES', 'EP'),
    '50%, over EP': gain(half, 'DBES', 'EP'),
    'edf loss': -gain(twoFifths, 'EDF', 'DBES'),
    'edf utilisation': utilisationOf(twoFifths.EDF) - utilisationOf(twoFifths.DBES),
    'over rigid': min(mixes, leastGainOverRigid)!,
    lead: min(mixes, leastLead)!,
    'over esf': min(others, (policy) => gain(half, policy, 'ESF'))!,
    mixes: cut(timeOf(half.DBES), timeOf(twoFifths.DBES)),
  };
}

const malleableJobs: Trial = {
  title: 'Rigid and malleable jobs (Figures 4 and 6)',
  method: METHOD,
  log: null,
  standsInFor: STANDS_IN_FOR,
  checks: [
    ...MARGINS,
    margin('40% malleable: EDF’s loss in throughput against DBES', 'edf loss', 5),
    positive('40% malleable: EDF’s lead in utilisation over DBES', 'edf utilisation'),
    positive('Resizing pays: the least gain over rigid, of any policy in any mix', 'over rigid'),
    positive('DBES is always fastest: its least gain over a rival in any mix', 'lead'),
    positive(
      'With 50% malleable, ESF is the worst rule: the least gain of another over it',
      'over esf',
    ),
    positive(
      'The 40% mix, whose malleable jobs are longer, ends before the 50% one: DBES’s cut in time',
      'mixes',
    ),
  ],
  run(context) {
    const mixes = Object.values(MIXES).map((mix) => runMix(context, mix));
    const figures = malleableFigures(mixes);
    const { lead } = malleableFigures(
      Object.values(MIXES).map((mix) => runMix(context, mix, SERIAL)),
    );
    const room = `: with all jobs malleable, no policy could gain more than ${percent(roomOver(mixes[2], 'EP'))} over EP`;
    const speedup = linearSpeedup(['All, over EP', '50%, over EP', 'edf loss', 'lead'], lead, room);
    const margins: Chart = barChart(
      'DBES’s gains are smaller here than in the paper',
      'Malleable jobs, and the rival',
      'Gain in throughput, %',
      MARGINS.flatMap(({ figure: x, published }) => [
        { series: 'DBES', x, y: figures[x] },
        { series: 'DBES', x, y: published, published: true },
      ]),
    );
    const named = Object.fromEntries(Object.keys(MIXES).map((name, i) => [name, mixes[i]]));
    return {
      figures,
      charts: [timesChart(named), margins],
      causes: [speedup],
      noise: noiseOfShuffles((i) => malleableFigures(mixes.map((runs) => shuffleOf(runs, i)))),
    };
  },
};

const TABLE_II: { policy: Policy; granted: number; shrunk: number }[] = [
  { policy: 'DBES', granted: 11, shrunk: 9 },
  { policy: 'EP', granted: 11, shrunk: 9 },
  { policy: 'ESF', granted: 13, shrunk: 9 },
  { policy: 'EDF', granted: 17, shrunk: 10 },
  { policy: 'LDF', granted: 12, shrunk: 8 },
];
const COUNTS = [
  { count: 'granted', series: 'Requests granted', claim: 'requests granted, of 21' },
  { count: 'shrunk', series: 'Jobs shrunk for them', claim: 'jobs shrunk to grant them' },
] as const;

const meanOf = (runs: Result[], count: 'granted' | 'shrunk') =>
  mean(runs, ({ outcomes }) => requestsOf(outcomes)[count])!;

const CELLS = TABLE_II.flatMap((row) =>
  COUNTS.map((kind) => ({
    ...kind,
    policy: row.policy,
    published: row[kind.count],
    figure: `${row.policy} ${kind.count}`,
  })),
);

const evolvingFigures = (runs: Runs): Figures => ({
  'over ldf': gain(runs, 'DBES', 'LDF'),
  lead: leastLead(runs),
  'over rigid': leastGainOverRigid(runs),
  ...Object.fromEntries(
    CELLS.map(({ figure, policy, count }) => [figure, meanOf(runs[policy], count)]),
  ),
});

const evolvingJobs: Trial = {
  title: 'With evolving jobs too (Figure 7 and Table II)',
  method: `${METHOD} The 21 evolving jobs each ask for 4 more cores. The paper may refuse a request for fairness, by a rule that it does not give, and we never do.`,
  log: null,
  standsInFor: STANDS_IN_FOR,
  checks: [
    margin('DBES’s gain in throughput over LDF', 'over ldf', 6),
    positive('DBES is fastest: its least gain over a rival', 'lead'),
    positive('Resizing pays: the least gain of any policy over rigid', 'over rigid'),
    ...COUNTS.flatMap(({ count, claim }) =>
      TABLE_II.map((row): NumberCheck => ({
        claim: `${row.policy}: ${claim}`,
        figure: `${row.policy} ${count}`,
        unit: '',
        published: row[count],
        tolerance: { share: 0.1 },
      })),
    ),
  ],
  run(context) {
    const runs = runMix(context, 'evolving');
    const figures = evolvingFigures(runs);
    const points = CELLS.flatMap(({ series, policy: x, figure, published }) => [
      { series, x, y: figures[figure] },
      { series, x, y: published, published: true },
    ]);
    const title = 'Requests for more cores, and who paid for them';
    return {
      figures,
      charts: [
        timesChart({ '40% malleable, 10% evolving': runs }),
        barChart(title, 'Policy', 'Jobs', points),
      ],
      causes: [
        linearSpeedup(['over ldf', 'lead'], leastLead(runMix(context, 'evolving', SERIAL)), ''),
      ],
      noise: noiseOfShuffles((i) => evolvingFigures(shuffleOf(runs, i))),
    };
  },
};

export const prabhakaranMalleableEvolving: Experiment = {
  gist: 'Give idle processors to the running job that the queue is waiting for.',
  summary:
    'Resizing beats rigid jobs in every mix, though by far less than on the paper’s real cluster. ' +
    'DBES’s lead over the simpler rules does not reproduce with linear speedup, where all five tie, but appears once jobs scale less well. ' +
    'The paper’s counts of granted requests come from one run, and lie within the range of ours.',
  idea: [
    'A malleable job can be grown or shrunk by the scheduler. An evolving job asks for more processors itself, partway through its run. When some processors are idle, which job should get them?',
    'The simple answers are the job that started first (ESF), the one due to end first (EDF) or last (LDF), or all of them equally (EP). Dependency-based expand and shrink (DBES) looks at the queue instead. It grows the running jobs that a reserved job is waiting for, so that they end sooner. Then it backfills, and only then shares out the rest.',
    'What a job holds above its minimum is only lent, and is taken back for a job that is due to start or one that asks to grow.',
  ],
  trials: [malleableJobs, evolvingJobs],
};
