import { Outcomes } from '../../../analysis/jobs/outcomes';
import { indices } from '../../../base/columns';
import { InputError } from '../../../base/errors';
import { counted } from '../../../base/format';
import { simulate } from '../../../engine/simulation';
import { anonymised } from '../../../export/anonymise';
import { writeBatsimJobs, writeBatsimWorkload } from '../../../export/batsim';
import { writeSwf } from '../../../export/swf';
import { parsePolicy } from '../../../policies/spec';
import { DEFAULT_SETTINGS } from '../../../workload/settings/settings';
import { describeNote, placeNotes, sortNotes } from '../../../workload/trace/notes';
import { sizeByUse } from '../../../workload/trace/peak';
import type { Trace } from '../../../workload/trace/trace';
import { isGuessed } from '../../../workload/trace/trace';
import { formatSize } from '../../../workload/trace/vocabulary';
import { filterFor, jobsWhere } from '../../../workload/transforms/filter';
import { machineFor, prepareWorkload } from '../../../workload/workload';
import { warnOfImport } from '../../input/import-warnings';
import { openInput, type ScenarioOptions } from '../../input/input';
import { settingsByName } from '../../input/settings-input';
import { writeOut } from '../../io/out-file';
import { warn } from '../../io/output';

export interface ConvertOptions extends Omit<ScenarioOptions, 'policy'> {
  to: 'swf' | 'batsim-json' | 'batsim5-json' | 'batsim-csv';
  out: string;
  anonymise?: boolean;
  policy?: string;
}

/** How a file that this command wrote begins, in each format. */
const CONVERTED =
  /^(.*\n; Note: Converted by Backfill Lab|\{"nb_res": \d+, "jobs": \[|job_id,workload_name,.*,stretch,allocated_resources)\n/;

function recordedSchedule(trace: Trace, processors: number) {
  const { recordedWait, submit, count, name } = trace;
  const unknown = recordedWait?.filter((wait) => wait < 0).length ?? count;
  if (!recordedWait || unknown > 0)
    throw new InputError(
      `${name}: ${counted(unknown, 'job')} with no recorded start. Give a --policy to schedule them.`,
    );
  const peak = sizeByUse(trace, indices(count), false).processors;
  if (peak > processors)
    warn(
      `${name}: the jobs held ${formatSize(peak, trace.counts)} at once, so indices run past the machine’s ${processors}.`,
    );
  return writeBatsimJobs(
    trace,
    submit.map((time, job) => time + recordedWait[job]),
    Math.max(peak, processors),
  );
}

function simulatedSchedule(trace: Trace, processors: number, spec: string) {
  const policy = parsePolicy(spec);
  if (policy.definition.flexibility)
    throw new InputError(
      `Batsim’s CSV has one run for each job, and ${spec} may give it several, or another size.`,
    );
  if (policy.changes.length > 0)
    throw new InputError(
      `convert schedules the log as it is, so ${spec} cannot change the machine or its rules. To resize the machine, give --processors.`,
    );
  const workload = prepareWorkload({ ...trace, notes: [] }, { ...DEFAULT_SETTINGS, processors });
  for (const note of workload.report.notes) warn(`${trace.name}: ${describeNote(note)}`);
  const outcomes = new Outcomes(workload, simulate(workload, policy)).update();
  return writeBatsimJobs(
    workload,
    workload.submit.map((_, job) => outcomes.startOf(job)),
    processors,
  );
}

/** Jobs are written as the log states them, with no overrun rule and no stand-in for a missing limit. */
export async function convert(path: string, { policy, ...options }: ConvertOptions): Promise<void> {
  const { to, out, anonymise } = options;
  if (policy && to !== 'batsim-csv') throw new InputError('--policy is for --to batsim-csv.');
  const { trace: whole } = await openInput(
    path,
    { ...options, keepsSwfFields: to === 'swf' },
    { defaultSpecs: [] },
  );
  const settings = {
    ...DEFAULT_SETTINGS,
    processors: options.processors ?? null,
    ...settingsByName(whole, options),
  };
  const machine = machineFor(whole, settings);
  const { processors } = machine;
  const chosen = jobsWhere(whole, filterFor(whole, settings) ?? (() => true));
  if (chosen.count === 0) throw new InputError(`${whole.name}: no job passes all those filters.`);
  warnOfImport(
    { name: whole.name, machine, notes: sortNotes(placeNotes(whole.notes, whole.names)) },
    whole,
  );
  const trace = anonymise ? anonymised(chosen) : chosen;
  if (to === 'swf' && trace.names?.job)
    warn(
      `${whole.name}: SWF has only numbers, so jobs with other ids are numbered from ${trace.names.job.first}.`,
    );
  const write = {
    swf: () =>
      writeSwf(
        trace,
        processors,
        'Converted by Backfill Lab',
        isGuessed(machine) ? machine.source : undefined,
      ),
    'batsim-json': () => writeBatsimWorkload(trace, processors),
    'batsim5-json': () => writeBatsimWorkload(trace, processors, 5),
    'batsim-csv': () =>
      policy && !parsePolicy(policy).definition.recordOf
        ? simulatedSchedule(trace, processors, policy)
        : recordedSchedule(trace, processors),
  };
  await writeOut(out, write[to], CONVERTED);
}
