import { DEFAULT_SETTINGS } from '../src/workload/settings/settings';
import { traceFromRows } from '../src/workload/trace/job-rows';
import { prepareWorkload } from '../src/workload/workload';

/** Jobs are [submit, recorded wait, size, runtime, user = 1], in seconds, with exact estimates. */
export const loggedTrace = (processors, jobs) =>
  traceFromRows(
    'test',
    processors,
    jobs.map(([submit, waited, size, runtime, user = 1], i) => ({
      ...{ id: i + 1, submit, waited, size, runtime, estimate: runtime, user },
    })),
  );

export const loggedWorkload = (processors, jobs, settings = {}) =>
  prepareWorkload(loggedTrace(processors, jobs), { ...DEFAULT_SETTINGS, ...settings });
