import { expect, test } from 'vitest';
import { simulate } from '../engine/simulation';
import { formatMachine } from '../workload/machine/description';
import { DEFAULT_SETTINGS } from '../workload/settings/settings';
import { traceFromRows } from '../workload/trace/job-rows';
import { prepareWorkload } from '../workload/workload';
import { parsePolicy } from './spec';

const JOB = { id: 1, submit: 0, size: 2, runtime: 60, estimate: 60, user: 1 };

test.each([
  ['los', formatMachine({ nodes: [{ count: 2, cores: 2 }] }), 'NodesError'],
  ['recorded', '', 'NoRecordError'],
])('the refusal of %s has the name by which the page offers a way out', (spec, machine, name) => {
  const workload = prepareWorkload(traceFromRows('t', 4, [JOB]), { ...DEFAULT_SETTINGS, machine });
  expect(() => simulate(workload, parsePolicy(spec))).toThrow(expect.objectContaining({ name }));
});
