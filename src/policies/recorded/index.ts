import type { RecordMachine } from '../../engine/machine/machine';
import { recordWithOutages } from '../../workload/record/causes';
import type { RecordedWorkload } from '../../workload/record/record';
import type { PolicyDefinition } from '../framework/definition/definition';
import { recordedRules } from './decisions';
import { RecordedScheduler } from './scheduler';

/** The log's own schedule, which can stand wherever a policy does. It decides nothing, so it is not among `POLICIES`. */
export const recorded: PolicyDefinition = {
  id: 'recorded',
  title: 'Recorded',
  summary: 'The log’s own schedule: each job starts and ends when it really did.',
  family: 'record',
  papers: [],
  parameters: {},
  // It counts nodes as pools by itself, so the other panes need not give them up.
  supports: { nodes: true },
  recordOf: recordWithOutages,
  createScheduler: (machine, _, workload) =>
    new RecordedScheduler(machine as RecordMachine, workload as RecordedWorkload),
  pseudocode: [
    { text: 'start each job when the log says it started', rules: ['recorded-start'] },
    { text: 'for each job that waits, the log shows that', rules: ['cause-unknown'] },
    { text: '  it is held', rules: ['not-eligible'] },
    { text: '  or too little of the machine is free', rules: ['busy', 'short'] },
    { text: '  or the machine is down', rules: ['down', 'stated-outage'] },
    { text: '  or its user is at a limit', rules: ['limit', 'stated-limit'] },
    { text: '  or else room stands idle', rules: ['idle'] },
  ],
  rules: recordedRules,
};
