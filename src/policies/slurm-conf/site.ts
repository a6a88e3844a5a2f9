/** Reads all the files that describe a Slurm site, for one log: its policy and its machine. */
import { listed } from '../../base/format';
import {
  readAssociations,
  readQos,
  type SiteReading,
} from '../../workload/import/slurm/accounting';
import {
  readSlurmConfig,
  type FindInclude,
  type SlurmConfig,
} from '../../workload/import/slurm/config';
import { slurmFileKind, type SlurmFile } from '../../workload/import/slurm/file-kind';
import { Labels, type LogLabels } from '../../workload/import/slurm/labels';
import { SlurmNodes } from '../../workload/import/slurm/machine';
import type { NodeMachineDescription } from '../../workload/machine/description';
import type { Names } from '../../workload/trace/trace';
import { missingRows, missingTables } from './gaps';
import { slurmPolicyOf } from './read';

export interface SlurmSite {
  /** `null` if no file has the scheduler's settings. */
  spec: string | null;
  /** `null` if no file describes nodes. */
  machine: NodeMachineDescription | null;
  /** The log's names, followed by those that only the files have, and the nodes'. */
  names: Names;
  ignored: string[];
  notes: string[];
}

/** With no settings to say otherwise, limits that are given are taken to be meant. */
const enforcesLimits = ({ settings }: SlurmConfig) =>
  settings.size === 0 ||
  settings.words('accountingstorageenforce').some((word) => /^(limits|safe|all|2)$/.test(word));

/** It throws `MissingInclude` if another file is needed. */
export function readSlurmSite(
  files: SlurmFile[],
  log: LogLabels,
  findInclude?: FindInclude,
): SlurmSite {
  const ofKind = (kind: string) => files.filter(({ text }) => slurmFileKind(text) === kind);
  const tables = [...ofKind('associations'), ...ofKind('qos')];
  const config = readSlurmConfig(
    files.filter((file) => !tables.includes(file)),
    findInclude,
  );
  const { spec, ignored, notes } = slurmPolicyOf(config);
  const labels = new Labels(log);
  const site: SiteReading = {
    labels,
    hasLimits: enforcesLimits(config),
    ignored: new Set(ignored),
    notes,
  };
  const nodes = new SlurmNodes(config, site);
  const cluster = config.settings.text('clustername');
  const hasNodes = nodes.names.length > 0;
  const used = { associations: ofKind('associations').at(-1), qos: ofKind('qos').at(-1) };
  const machine = hasNodes
    ? {
        nodes: nodes.kinds(),
        partitions: nodes.partitions(),
        associations: used.associations ? readAssociations(used.associations, site, cluster) : [],
        qos: used.qos ? readQos(used.qos, site) : [],
        reservations: nodes.reservations(log.calendar),
      }
    : null;

  for (const kind of ['associations', 'qos'])
    for (const { name } of ofKind(kind).slice(0, -1))
      notes.push(`${name} is not used, since ${ofKind(kind).at(-1)!.name} is the same table.`);
  if (config.unused.length > 0)
    notes.push(`Nothing is read from ${listed(config.unused)}, which slurm.conf does not include.`);
  const unplaced = [
    ...tables.map(({ name }) => name),
    ...(['partitions', 'reservations'] as const)
      .filter((each) => config[each].size > 0)
      .map((each) => `the ${each}`),
  ];
  if (!hasNodes && unplaced.length > 0)
    notes.push(
      `No file describes the nodes, so there is no use for ${listed(unplaced)}. Add slurm.conf, or the output of scontrol show nodes.`,
    );
  if (hasNodes && tables.length > 0 && !site.hasLimits)
    notes.push('AccountingStorageEnforce does not have limits, so Slurm applies none.');
  if (machine && config.settings.size > 0) notes.push(...missingTables(used, spec, site.hasLimits));
  if (machine) notes.push(...missingRows(used, machine, log.names));
  return {
    spec: config.settings.size > 0 ? spec : null,
    machine,
    names: hasNodes ? { ...labels.names, node: nodes.names } : (log.names ?? {}),
    ignored: [...site.ignored],
    notes,
  };
}
