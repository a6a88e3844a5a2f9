/** A search makes some sixty runs, so on a long log it looks at only the end of the first half. */
import type { MetricWindow } from '../../analysis/jobs/window';
import { recordedJobs } from '../../analysis/metrics/recorded';
import { firstAtLeast, mapColumns } from '../../base/columns';
import { toMs, toSeconds } from '../../base/units';
import type { Trace } from '../../workload/trace/trace';
import type { RunSettings, Workload } from '../../workload/workload';
import type { Halves } from './judge';

const MOST_JOBS = 40_000;
/** So many rows on either side are simulated too, since the sample's jobs met them on the machine. */
const NEIGHBOURS = 5000;

/** The jobs on which models are chosen are those of `trace` that arrive in `window`. */
export interface Sample {
  trace: Trace;
  settings: RunSettings;
  window: MetricWindow;
}

export function sampleOf(
  trace: Trace,
  settings: RunSettings,
  workload: Workload,
  { first, middle }: Halves,
  most = MOST_JOBS,
): Sample {
  const jobs = recordedJobs(workload, first);
  if (jobs.length <= most) return { trace, settings, window: first };
  const from = workload.submit[jobs[jobs.length - most]];
  const low = Math.max(0, firstAtLeast(trace.submit, from) - NEIGHBOURS);
  const high = Math.min(trace.count, firstAtLeast(trace.submit, toMs(middle)) + NEIGHBOURS);
  const { processors, report, nodeModel, pools } = workload;
  return {
    trace: { ...mapColumns(trace, (column) => column.subarray(low, high)), count: high - low },
    // What is guessed from the whole log must not be guessed again from a part.
    settings: { ...settings, overrun: report.overrun, ...(!nodeModel && !pools && { processors }) },
    window: { from: toSeconds(from), to: middle },
  };
}
