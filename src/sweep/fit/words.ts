/** A fit in words, for the page and the command alike. */
import { extent, max, sum } from 'd3-array';
import { movingMeanName, type Agreement } from '../../analysis/record/agreement';
import { counted, formatCount, formatDuration } from '../../base/format';
import { briefSetting, changedKeys } from '../../policies/setting-words';
import { ORDERS, type OrderName } from '../../policies/shared/orders/scores';
import { parsePolicy } from '../../policies/spec';
import { parseFacts, type FactName } from '../../workload/settings/site-facts';
import type { SizeUnit } from '../../workload/trace/reading';
import { parseUserLimits } from '../../workload/trace/user-limits';
import { formatSize } from '../../workload/trace/vocabulary';
import type { FitReport } from './fit';

export const asPercent = (share: number): string => `${formatCount(100 * share)}%`;

function describeLimits(text: string, amount: (most: number) => string): string {
  const { usual, byUser } = parseUserLimits(text);
  const [least = 0, most = 0] = extent(byUser.values());
  const range = least === most ? amount(most) : `${formatCount(least)} to ${amount(most)}`;
  return [
    ...(byUser.size > 0 ? [`${range} at once, for ${counted(byUser.size, 'user')}`] : []),
    ...(usual < Infinity
      ? [`${amount(usual)} for every ${byUser.size > 0 ? 'other ' : ''}user`]
      : []),
  ].join('; ');
}

export function describeFact(name: FactName, text: string, unit?: SizeUnit): string {
  if (text === '') return 'None inferred';
  if (name === 'jobLimits') return describeLimits(text, (most) => counted(most, 'job'));
  if (name === 'processorLimits') return describeLimits(text, (most) => formatSize(most, unit));
  const { outages } = parseFacts({ [name]: text });
  const total = formatDuration(sum(outages, ({ from, to }) => to - from));
  return name === 'downtime'
    ? `${counted(outages.length, 'time')}, for ${total} in all`
    : `Up to ${formatSize(
        max(outages, ({ size }) => size)!,
        unit,
      )} out of service, for ${total} in all`;
}

export function describeOrder(spec: string): string {
  const policy = parsePolicy(spec);
  const { definition, values } = policy;
  const isEasy = definition.id === 'easy';
  const others = changedKeys(policy).filter(
    (key) => !isEasy || (key !== 'order' && key !== 'reservations'),
  );
  const { order, reservations } = values;
  return [
    isEasy ? `EASY, with jobs ranked ${ORDERS[order as OrderName].by}` : definition.title,
    ...(isEasy && reservations !== 1 ? [`${reservations} reservations`] : []),
    ...others.map((key) => briefSetting(policy, key)),
  ].join('; ');
}

/** "Its mean wait is 96% of the recorded, where before it was 55%…", of the second half. */
export function describeResult({ before, after }: FitReport): string {
  const [was, is] = [before.secondHalf, after.secondHalf];
  return (
    `On the second half of the log, the agreement is ${is.grade}. The mean wait is ${asPercent(is.ratio)} of the recorded ` +
    `(before, ${asPercent(was.ratio)}), and the ${movingMeanName(is)} is off by ${asPercent(is.movingError)} ` +
    `(before, ${asPercent(was.movingError)}).`
  );
}

/** A gap that is less than this share of the recorded waiting is not worth a sentence. */
const LEAST_GAP = 0.1;

/** Names the sizes of job whose waits the model misses by most, if that matters. */
export function describeRemainder({ bySize, jobs, recorded }: Agreement, unit?: SizeUnit): string {
  const gapOf = (each: (typeof bySize)[number]) =>
    each.jobs * Math.abs(each.simulated - each.recorded);
  const worst = bySize.reduce((a, b) => (gapOf(b) > gapOf(a) ? b : a));
  if (gapOf(worst) <= LEAST_GAP * jobs * recorded) return '';
  const [real, simulated] = [worst.recorded, worst.simulated].map((wait) =>
    formatDuration(1000 * wait),
  );
  const size =
    worst.name === '1' ? formatSize(1, unit) : formatSize(2, unit).replace('2', worst.name);
  return `The largest gap that remains is for jobs of ${size}, which waited ${real} and in the model wait ${simulated}.`;
}

export const CUT_BACK =
  'The best model of the first half did worse than no fit on the whole log, so part of it was dropped. The second half therefore had a say.';
