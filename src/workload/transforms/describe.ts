import { formatDuration, formatPercent } from '../../base/format';
import { toMs } from '../../base/units';
import { WEEK_POOLS, type WorkloadSettings } from '../settings';

function describeArrivals({ arrivals, targetLoad, span, weeksFrom }: WorkloadSettings) {
  return {
    logged: '',
    'target-load': `arrivals scaled to a load of ${formatPercent(targetLoad)}`,
    span: `arrivals fitted into ${formatDuration(toMs(span))}`,
    'at-once': 'all jobs at once',
    resampled: `a week resampled from ${WEEK_POOLS[weeksFrom].toLowerCase()}`,
  }[arrivals];
}

function describeEstimates({ estimates, estimateFactor, improvedShare }: WorkloadSettings) {
  if (estimates === 'users') return '';
  if (estimates === 'exact') return 'exact estimates';
  const share = estimates === 'improved' ? ` for ${formatPercent(improvedShare)} of jobs` : '';
  return `${estimates} estimates ×${estimateFactor}${share}`;
}

export function usesSeed(settings: WorkloadSettings): boolean {
  const { estimates, improvedShare, arrivals, deadlineShare } = settings;
  const drawsEstimates = estimates === 'random' || (estimates === 'improved' && improvedShare < 1);
  return drawsEstimates || arrivals === 'resampled' || Boolean(deadlineShare);
}

/** A phrase for each way in which the simulated jobs are not those of the trace. */
export function describeTransforms(settings: WorkloadSettings): string[] {
  const { loadFactor, deadlineShare, seed } = settings;
  return [
    describeArrivals(settings),
    loadFactor === 1 ? '' : `load ×${loadFactor}`,
    describeEstimates(settings),
    deadlineShare ? `deadlines for ${formatPercent(deadlineShare)} of jobs` : '',
    usesSeed(settings) ? `seed ${seed}` : '',
  ].filter((phrase) => phrase !== '');
}
