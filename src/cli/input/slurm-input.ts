/** Applies the files of --slurm-conf, --slurm-assoc, --slurm-qos and --slurm-reservations to a scenario. */
import { InputError } from '../../base/errors';
import { listed } from '../../base/format';
import { describeIgnored } from '../../policies/slurm-conf/describe';
import { readSlurmSite } from '../../policies/slurm-conf/site';
import { parsePolicy } from '../../policies/spec';
import type { Scenario } from '../../scenario/scenario';
import { formatMachine } from '../../workload/machine/description';
import { parseMachine } from '../../workload/machine/parse';
import type { Trace } from '../../workload/trace/trace';
import { warn } from '../io/output';
import { includedFile, type SlurmOptions } from '../options/slurm-options';

/** A policy that cannot place jobs, or an outage of some processors, takes a simpler model of the machine. */
function modelFor({ panes, settings }: Scenario) {
  if (settings.outages.includes('=')) {
    warn('An outage of some processors does not say which, so the machine is one pool.');
    return 'pool';
  }
  const unable = panes.find(({ spec }) => !parsePolicy(spec).definition.supports.nodes);
  if (!unable) return null;
  warn(
    `${parsePolicy(unable.spec).label} cannot place jobs on nodes, so all policies run on pools of processors.`,
  );
  return 'pools';
}

export function withSlurmSite(
  scenario: Scenario,
  trace: Trace,
  options: SlurmOptions & { machine?: string },
): Scenario {
  const { slurmFiles = [], otherConfs = [] } = options;
  const { machine, names, ignored, notes } = readSlurmSite(slurmFiles, trace, includedFile);
  const slurmIgnored = [...new Set([...ignored, ...otherConfs.flatMap((each) => each.ignored)])];
  for (const note of new Set([...notes, ...otherConfs.flatMap((each) => each.notes)])) warn(note);
  if (slurmIgnored.length > 0) warn(describeIgnored(slurmIgnored));
  if (!machine) return { ...scenario, slurmIgnored };
  if (scenario.settings.processors !== null) {
    warn(
      'With --processors the machine is one pool, so Slurm’s nodes, limits and reservations are not used.',
    );
    return { ...scenario, slurmIgnored };
  }
  const text = formatMachine(machine);
  try {
    parseMachine(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${listed(slurmFiles.map(({ name }) => name))}: ${error.message}`);
  }
  const machineModel = options.machine === undefined ? modelFor(scenario) : null;
  const settings = { ...scenario.settings, machine: text, machineModel } as const;
  return { ...scenario, slurmIgnored, settings, machineNames: names };
}
