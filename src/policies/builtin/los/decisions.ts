import { counted } from '../../../base/format';
import type { JobIndex } from '../../../base/units';
import type { PolicyDecision, Rules } from '../../framework/definition/definition';
import type { TableFigure } from '../../framework/definition/figures';
import { headRule, type HeadStarts } from '../../shared/backfilling/heads';
import {
  extraProcessors,
  shadowRules,
  type HeadReserved,
  type WouldDelayHead,
} from '../../shared/backfilling/shadow';
import { orderedRule, type Ordered } from '../../shared/orders/ordering';
import { aroundRules, type AroundDecision } from '../../shared/plans/reservation-table';
import { filling } from '../../shared/reasons/phrases';
import { reservedRule, type Reserved } from '../easy/reserving';

interface BeyondLookahead extends PolicyDecision {
  rule: 'beyond-lookahead';
  lookahead: number;
}

interface Table extends PolicyDecision {
  rule: 'table';
  used: number;
  figure: TableFigure;
}

interface Packed<RuleName extends string> extends PolicyDecision {
  rule: RuleName;
  chosen: JobIndex[];
  used: number;
  free: number;
}

export type LosDecision =
  | Ordered
  | HeadStarts
  | HeadReserved
  | Reserved
  | Exclude<AroundDecision, { rule: 'fits-around' }>
  | WouldDelayHead
  | BeyondLookahead
  | Table
  | Packed<'packed'>
  | Packed<'left-out'>;

export const losRules: Rules<LosDecision> = {
  ...orderedRule,
  ...headRule,
  'too-wide': aroundRules['too-wide'],
  'would-delay-reservation': aroundRules['would-delay-reservation'],
  ...reservedRule,
  ...shadowRules,
  'beyond-lookahead': {
    gist: () => 'It fitted, but lay beyond the lookahead',
    say: ({ job, lookahead }, w) =>
      `${w.job(job)} fits now, but is not considered: the lookahead stops after ` +
      `${counted(lookahead, 'candidate')}.`,
  },
  table: {
    say: ({ used, figure: { rows, free, extra, chosen, easyChoice } }, w) => {
      const limit = extra === null ? 'no reservation to respect' : extraProcessors(extra);
      const result =
        used === 0 ? 'none may start' : `the best set is ${w.jobs(chosen)}, filling ${used}`;
      const easy = easyChoice.length === 0 ? 'start nothing' : `take ${w.jobs(easyChoice)}`;
      const same = String(chosen) === String(easyChoice);
      return (
        `With ${counted(rows.length, 'candidate')}, ${counted(free, 'free processor')} and ` +
        `${limit}, ${result}. EASY would ${same ? 'do the same' : easy}.`
      );
    },
  },
  packed: {
    say: ({ job, used, free }, w) =>
      `${w.job(job)} starts on ${w.size(job)}: it is in the best set, which fills ` +
      `${filling(used, free)}.`,
  },
  'left-out': {
    gist: () => 'It could have started, but other jobs filled the machine as well or better',
    say: ({ job, chosen, used, free }, w) =>
      `${w.job(job)} could start, but is left out: with ${w.jobs(chosen)}, LOS fills ` +
      `${filling(used, free)}, and no set that includes it fills more.`,
  },
};
