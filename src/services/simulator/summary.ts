import { demandOf, type Demand } from '../../analysis/jobs/demand';
import type { MetricWindow } from '../../analysis/jobs/window';
import { measuredWindow } from '../../analysis/metrics/options';
import type { Calendar } from '../../base/clock';
import type { ColourBasis } from '../../render/style/colours';
import { amountOn, RESOURCE_NAMES, type Resource } from '../../workload/machine/resources';
import { longestShortName } from '../../workload/trace/names';
import type { SizeUnit } from '../../workload/trace/reading';
import type { Label } from '../../workload/trace/trace';
import type { ImportReport, Workload } from '../../workload/workload';

/** The little that the page knows of a workload. The jobs themselves stay in the workers. */
export interface WorkloadSummary extends ColourBasis {
  name: string;
  calendar: Calendar | null;
  counts?: SizeUnit;
  report: ImportReport;
  demand: Demand;
  /** A dump's steady window and how many jobs arrive in it, while its edges are left out. */
  steady?: { window: MetricWindow; jobs: number };
  /** Whether any job is cut off at its estimate. */
  anyKilled: boolean;
  /** The most processors that any job asks for. */
  largestSize: number;
  /** The characters in the longest label of the row axis, in either view. */
  widestLabel: number;
  /** Absent for one pool. */
  parts?: { nodes: number; pools: number; resources: Resource[] };
}

const MOST_IN_LEGEND = 8;
const LONGEST_NAME = 24;
const GROUP_LABEL = 7;
/** As in "partition 12". */
const UNNAMED_PARTITION_LABEL = 10;
const LONGEST_NODE_LABEL = 12;
/** What a host list adds to the longest name, as "cn[001-200]" does. A few nodes are named singly. */
const RANGE_LABEL = 5;
const FEW_NODES = 16;

function namedIn(workload: Workload, label: Label) {
  const { names } = workload;
  if (!names?.[label] || names[label].length > MOST_IN_LEGEND) return undefined;
  return names[label].map((name, i) => ({ number: i + 1, name: name.slice(0, LONGEST_NAME) }));
}

function partsOf({ nodeModel, pools }: Workload): WorkloadSummary['parts'] {
  if (!nodeModel && !pools) return undefined;
  const { nodes = [] } = nodeModel?.description ?? {};
  return {
    nodes: nodeModel?.count ?? 0,
    pools: pools?.processors.length ?? 0,
    resources: RESOURCE_NAMES.filter((each) =>
      nodes.some((kind) => kind.count * amountOn(kind, each) > 0),
    ),
  };
}

/** The characters to leave for the names of nodes, or of the groups that stand in for them. */
function roomForLanes({ nodeModel, pools, names }: Workload): number {
  const hasPartitions = pools ?? (nodeModel?.description.partitions?.length ?? 0) > 1;
  const group = hasPartitions && !names?.partition ? UNNAMED_PARTITION_LABEL : GROUP_LABEL;
  if (!nodeModel) return pools ? group : 0;
  const own = names?.node?.reduce((most, name) => Math.max(most, name.length), 0) ?? 0;
  const range = nodeModel.count > FEW_NODES ? RANGE_LABEL : 0;
  return Math.min(LONGEST_NODE_LABEL, Math.max(group, own + range));
}

export function summarise(workload: Workload): WorkloadSummary {
  const { count, processors, calendar, report, id } = workload;
  const demand = demandOf(workload);
  // The extra digit is room for the comma in a count of processors.
  const largest = id.reduce((most, label) => Math.max(most, label), processors * 10);
  const widestLabel = Math.max(
    String(largest).length,
    longestShortName(workload.names),
    roomForLanes(workload),
  );
  return {
    name: report.name,
    count,
    processors,
    calendar,
    counts: workload.counts,
    report,
    demand,
    steady: workload.steady && {
      window: measuredWindow(workload, {}),
      jobs: workload.steady.end - workload.steady.first,
    },
    meanRuntime: demand.meanRuntime,
    whole: workload.stretch?.whole,
    anyKilled: workload.killed.includes(1),
    largestSize: workload.size.reduce((most, size) => Math.max(most, size), 1),
    widestLabel,
    parts: partsOf(workload),
    named: {
      user: namedIn(workload, 'user'),
      account: namedIn(workload, 'group'),
      partition: namedIn(workload, 'partition'),
    },
  };
}
