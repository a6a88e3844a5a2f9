import { effectOfLeavingOut, rescalingCaveat } from '../../../analysis/compare/leaving-out';
import { formatMetric, METRICS, metricsWith } from '../../../analysis/metrics/metrics';
import { settingsFor } from '../../../scenario/needs';
import { describeLeftOut } from '../../../workload/transforms/describe';
import type { Input } from '../../input/input';
import { formatTable } from '../../io/output';

/** The other users' jobs before and after --without-user: for each policy, and as a table. */
export function leavingOut({ trace, workload, policies, scenario }: Input, headings: string[]) {
  const settings = settingsFor(scenario);
  // The record's waits are what they were, whoever is left out.
  const effects = effectOfLeavingOut(trace, settings, workload, policies, scenario.measuring).map(
    (effect, i) => (policies[i].definition.recordOf ? undefined : effect),
  );
  const rows = metricsWith('ofJobs').map((name) => [
    METRICS[name].title,
    ...effects.map((effect) =>
      effect
        ? `${formatMetric(name, effect.before[name])} → ${formatMetric(name, effect.after[name])}`
        : '–',
    ),
  ]);
  const text = [
    `The same jobs, with ${describeLeftOut(settings, workload.names)} on the machine → without`,
    formatTable([['', ...headings], ...rows]),
    rescalingCaveat(settings),
  ];
  return { effects, text: text.filter(Boolean).join('\n') };
}
