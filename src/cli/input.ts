import { InputError } from '../base/errors';
import { parsePolicy, type ChosenPolicy } from '../policies/spec';
import { describeNote } from '../workload/notes';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../workload/settings';
import { readSwf, UnreadableLineError } from '../workload/swf/read';
import type { Trace } from '../workload/trace';
import { describeMachine, prepareWorkload, type Workload } from '../workload/workload';
import { unpackedChunks } from './files';
import { warn } from './output';

export interface ScenarioOptions extends Partial<WorkloadSettings> {
  policy?: string[];
  skipUnreadable?: boolean;
}

export interface Input {
  trace: Trace;
  workload: Workload;
  policies: ChosenPolicy[];
}

async function readTrace(path: string, skipUnreadable?: boolean): Promise<Trace> {
  const name = path === '-' ? 'standard input' : path;
  try {
    return await readSwf(name, unpackedChunks(path), { skipUnreadable });
  } catch (error) {
    if (!(error instanceof UnreadableLineError)) throw error;
    throw new InputError(`${error.message}\nTo go on without such lines, add --skip-unreadable.`);
  }
}

/** Reads what a command is to simulate, and warns of all that was skipped, altered or guessed. */
export async function readInput(path: string, options: ScenarioOptions): Promise<Input> {
  // Before the trace, so that a slip in a spec does not cost the reading of a large file.
  const policies = (options.policy ?? []).map(parsePolicy);
  if (policies.length === 0) throw new InputError('Name a policy, as in --policy easy.');

  const trace = await readTrace(path, options.skipUnreadable);
  const workload = prepareWorkload(trace, { ...DEFAULT_SETTINGS, ...options });
  const { name, notes, machine } = workload.report;
  if (machine.source === 'widest job') {
    warn(`${name}: ${describeMachine(machine)}. Set it with --processors.`);
  }
  for (const note of notes) warn(`${name}: ${describeNote(note)}`);
  return { trace, workload, policies };
}
