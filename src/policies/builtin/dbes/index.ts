/** The dependency-based expand and shrink of Prabhakaran, Neumann, Rinke, Wolf, Gupta and Kale, and its rivals. */
import { choices } from '../../../base/parameters';
import { defineFlexiblePolicy } from '../../framework/define';
import { presetsFrom } from '../../framework/presets-from';
import { RESIZE_PARAMETERS, resizePauseFor } from '../../shared/resizing/resize-cost';
import { easy } from '../easy';
import { BY_ESTIMATED_CURVE } from '../moldable';
import { expandRules, type ExpandDecision } from './decisions';
import { ExpandScheduler, type ExpandValues } from './scheduler';

const byDependency = ({ expansion }: ExpandValues) => expansion === 'dependency';
const expandsFirst = (values: ExpandValues) => !byDependency(values);

const dbes = defineFlexiblePolicy<ExpandValues, ExpandDecision>({
  id: 'dbes',
  title: 'DBES',
  summary:
    'Grows the running jobs that reserved ones are waiting for, and serves evolving requests.',
  family: 'malleable',
  papers: ['prabhakaran-malleable-evolving'],
  featured: ['reservations'],
  jobModel: 'adaptive-mix',
  lighter: { what: 'extras', label: 'above its minimum' },
  parameters: {
    expansion: {
      ...choices({
        dependency: 'Those waited for',
        esf: 'Earliest start first',
        edf: 'Earliest deadline first',
        ldf: 'Latest deadline first',
        ep: 'All evenly',
      }),
      title: 'Jobs that grow',
      help: 'A job’s deadline is when it would end on its minimum. Unless those waited for are chosen, jobs grow before any is backfilled.',
      default: 'dependency',
    },
    reservations: {
      type: 'integer',
      title: 'Reservations',
      help: 'How many of the jobs that cannot start are planned for.',
      default: 5,
      min: 1,
      max: 20,
      step: 1,
    },
    'max-delay': {
      type: 'number',
      unit: 'seconds',
      title: 'A request may delay by',
      help: 'An evolving job is refused if a reservation would slip by more. This rule is ours.',
      default: 'unlimited',
      min: 0,
      max: 1e7,
      step: [0, 60, 300, 600, 1800, 3600, 14_400, 'unlimited'],
    },
    'node-size': {
      type: 'integer',
      title: 'Resizes by',
      help: 'A malleable job grows and shrinks by whole nodes of this many processors. The paper’s have 8.',
      default: 1,
      min: 1,
      max: 1024,
      step: [1, 2, 4, 8, 16, 32, 64, 128],
    },
    ...RESIZE_PARAMETERS,
  },
  lacks: { order: 'It plans in arrival order' },
  noPredictor: BY_ESTIMATED_CURVE,
  terms: ({ expansion }) => (expansion === 'dependency' ? 'dependency' : undefined),
  flexibility: (values) => ({ evolves: true, resizePause: resizePauseFor(values) }),
  createScheduler: (machine, values) => new ExpandScheduler(machine, values),
  pseudocode: [
    { text: 'serve the requests of evolving jobs', rules: ['granted', 'denied'] },
    { text: 'take back extras where that helps', rules: ['shrunk'] },
    { text: 'start jobs on their minimums', rules: ['starts-small'] },
    { text: 'grow jobs into every idle processor', rules: ['expanded'], when: expandsFirst },
    { text: 'reserve for the first jobs that wait', rules: ['depends'] },
    { text: 'grow the jobs that those wait for', rules: ['expanded'], when: byDependency },
    { text: 'backfill, delaying no reservation', rules: ['unplanned'] },
    { text: 'deal what is still idle to the other jobs', when: byDependency },
  ],
  rules: expandRules,
});

const preset = presetsFrom('prabhakaran-malleable-evolving', 'malleable');

// prettier-ignore
export const EXPANDING = [
  dbes,
  preset(dbes, 'malleable-esf', 'Grow the earliest', 'Idle processors go to the job that started first.', { expansion: 'esf' }),
  preset(dbes, 'malleable-edf', 'Grow the soonest to end', 'Idle processors go to the job with the earliest deadline.', { expansion: 'edf' }),
  preset(dbes, 'malleable-ldf', 'Grow the last to end', 'Idle processors go to the job with the latest deadline.', { expansion: 'ldf' }),
  preset(dbes, 'malleable-ep', 'Grow all evenly', 'Idle processors are dealt one at a time to the job with the fewest extras.', { expansion: 'ep' }),
  preset(easy, 'maui-rigid', 'Maui, rigid', 'The baseline: five reservations and backfilling, with no job resized.', { reservations: 5 }, ['reservations']),
];
