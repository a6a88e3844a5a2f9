import { arrivalsIn, describeWindow, hasWindow } from '../../analysis/jobs/window';
import { describeMetricOptions, measuredWindow } from '../../analysis/metrics/options';
import { counted, formatCount } from '../../base/format';
import { settingsFor } from '../../scenario/needs';
import { formatSize } from '../../workload/trace/vocabulary';
import {
  describeChanges,
  describeFilters,
  describeLeftOut,
  describeTransforms,
} from '../../workload/transforms/describe';
import type { Input } from './input';

/** What was simulated: for JSON, and as a line above a table. */
export function describeInput({ workload, scenario }: Input) {
  const { count: jobs, processors, report } = workload;
  const settings = settingsFor(scenario);
  const transforms = describeTransforms(settings);
  const filters = describeFilters(settings, workload.names);
  const leftOut = describeLeftOut(settings, workload.names);
  const window = measuredWindow(workload, scenario.measuring);
  const { from = null, to = null } = window;
  const { first, end } = arrivalsIn(workload, window);
  const isWindowed = hasWindow(window);
  return {
    summary: {
      jobs,
      processors,
      skipped: report.skipped,
      ...(transforms.length > 0 && { transforms }),
      ...(isWindowed && { window: { from, to, jobs: end - first } }),
    },
    work: { overrun: report.overrun, workCut: report.workCut },
    heading: [
      `${counted(jobs, 'job')} on ${formatSize(processors, workload.counts)}`,
      ...(filters ? [`only ${filters}`] : []),
      ...(leftOut ? [`without ${leftOut}`] : []),
      ...describeChanges(settings),
      ...(isWindowed
        ? [
            `measured on the ${formatCount(end - first)} that arrive ${describeWindow(window, workload.calendar)}`,
          ]
        : []),
      ...describeMetricOptions({ ...scenario.measuring, from: undefined, to: undefined }),
    ].join(', '),
  };
}
