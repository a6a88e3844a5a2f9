/** Applies Slurm's own files to a scenario: those of the --slurm flags, or those that came with the log. */
import { basename } from 'node:path';
import { InputError } from '../../base/errors';
import { listed } from '../../base/format';
import '../../policies/registry';
import { describeIgnored } from '../../policies/slurm-conf/describe';
import { readSlurmSite, type SlurmSite } from '../../policies/slurm-conf/site';
import type { Scenario } from '../../scenario/scenario';
import { withSlurmPane } from '../../scenario/site-panes';
import type { SlurmFile } from '../../workload/import/slurm/file-kind';
import { formatMachine } from '../../workload/machine/description';
import { parseMachine } from '../../workload/machine/parse';
import type { Trace } from '../../workload/trace/trace';
import { warn } from '../io/output';
import { includedFile, type SlurmOptions } from '../options/slurm-options';

function withSite(scenario: Scenario, site: SlurmSite, files: SlurmFile[]): Scenario {
  const { machine, names, ignored, notes } = site;
  const slurmIgnored = [...new Set(ignored)];
  for (const note of new Set(notes)) warn(note);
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
    throw new InputError(`${listed(files.map(({ name }) => name))}: ${error.message}`);
  }
  const settings = { ...scenario.settings, machine: text, machineModel: null };
  return { ...scenario, slurmIgnored, settings, machineNames: names };
}

export function withSlurmFlags(
  scenario: Scenario,
  trace: Trace,
  { slurmFiles = [], otherConfs = [] }: SlurmOptions,
): Scenario {
  const site = readSlurmSite(slurmFiles, trace, includedFile);
  const all = (key: 'ignored' | 'notes') => [site, ...otherConfs].flatMap((each) => each[key]);
  return withSite(scenario, { ...site, ignored: all('ignored'), notes: all('notes') }, slurmFiles);
}

/** An archive may be someone else's, so an included file is looked for only among these, and never on the disk. */
export function withFoundSite(
  scenario: Scenario,
  trace: Trace,
  files: SlurmFile[],
  addsPane: boolean,
): Scenario {
  const site = readSlurmSite(files, trace);
  const { spec, machine } = site;
  warn(`Slurm’s own files came with the log: ${listed(files.map(({ name }) => basename(name)))}.`);
  if (spec && !addsPane) warn(`To run their scheduler too, add --policy ${spec}`);
  const withPane = spec && addsPane ? withSlurmPane(scenario, spec, machine !== null) : null;
  return withSite(withPane ?? scenario, site, files);
}
