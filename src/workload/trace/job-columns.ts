/**
 * The numbers that are kept for each job, one typed array to a column. The trace, its builder, the
 * workload, the transfer to workers and the job lists in links all derive from `JOB_COLUMNS`.
 */
import type { Column } from '../../base/columns';

export interface ColumnDefinition {
  type: Float64ArrayConstructor | Int32ArrayConstructor | Uint8ArrayConstructor;
  /** What the column holds for a job of which the source does not say. */
  unknown?: number;
  /** Set if the column is left out when its value is unknown for every job. */
  optional?: true;
  /**
   * The field that carries a known value in a written-out job, as in a link. A time is written in
   * seconds and a flag as `true`. Links are stored, so a field's name can never change.
   */
  field?: { name: string; as: 'time' | 'whole' | 'flag' };
}

const SWF_FIELD = { type: Float64Array, unknown: -1, optional: true } as const;

export const JOB_COLUMNS = {
  /** The trace's own number for the job: a label, never an index. */
  id: { type: Float64Array },
  submit: { type: Float64Array },
  size: { type: Int32Array },
  runtime: { type: Float64Array },
  /** The time that the user asked for. Only a trace can have an unknown one. */
  estimate: { type: Float64Array, unknown: 0 },
  user: { type: Int32Array, unknown: -1 },
  /** The project that the job is charged to. */
  group: { type: Int32Array, unknown: -1, field: { name: 'group', as: 'whole' } },
  /** 1 if the log says that the job failed. Only reports look at it. */
  failed: { type: Uint8Array, unknown: 0, field: { name: 'failed', as: 'flag' } },
  /** How long the job waited on the real machine. */
  recordedWait: optional(Float64Array, 'waited', 'time'),
  partition: optional(Int32Array, 'partition', 'whole'),
  /** SWF's queue, which is 0 for an interactive job. The queues of other formats are read as partitions. */
  queue: optional(Int32Array, 'queue', 'whole'),
  /** 1 for a job that gave up its processors for a time that the log does not place. */
  suspended: optional(Uint8Array, 'suspended', 'flag'),
  /** How long before its arrival the job was submitted, if a hold, a dependency or a throttle kept it back. */
  heldFor: optional(Float64Array, 'heldFor', 'time'),
  /** For a held job that is listed at its submission, as in a stretch: the first part of `recordedWait`, until it became eligible. */
  heldInWait: optional(Float64Array, 'heldInWait', 'time'),
  /** The job's sizes in the units that `size` does not count. `sizesIn` gives any of the three. */
  cpus: optional(Int32Array, 'cpus', 'whole'),
  nodes: optional(Int32Array, 'nodes', 'whole'),
  gpus: optional(Int32Array, 'gpus', 'whole'),
  gpuType: optional(Int32Array, 'gpuType', 'whole'),
  /** The memory of the whole job, in MiB. */
  memory: optional(Int32Array, 'memory', 'whole'),
  /** 1 for a job that asked not to share its nodes. */
  exclusive: optional(Uint8Array, 'exclusive', 'flag'),
  qos: optional(Int32Array, 'qos', 'whole'),
  reservation: optional(Int32Array, 'reservation', 'whole'),
  /** The nodes that the job really ran on, for `nodeListOf`. They are names, so links leave them out. */
  nodeList: { type: Int32Array, unknown: -1, optional: true },
  /** For a task of an array, the array's number in the log, and how many of its tasks may run at once. */
  array: optional(Int32Array, 'array', 'whole'),
  throttle: optional(Int32Array, 'throttle', 'whole'),
  /** 1 if the log says that the job was killed at its time limit. */
  timedOut: { type: Uint8Array, unknown: 0, optional: true },
  /** The fields of SWF that no simulation uses, as they are written. They are read only to be written again. */
  swfAllocated: SWF_FIELD,
  swfCpuTime: SWF_FIELD,
  swfUsedMemory: SWF_FIELD,
  swfRequestedMemory: SWF_FIELD,
  swfStatus: SWF_FIELD,
  swfApplication: SWF_FIELD,
} as const satisfies Record<string, ColumnDefinition>;

function optional<Type, const Name, const As>(type: Type, name: Name, as: As) {
  return { type, unknown: as === 'flag' ? 0 : -1, optional: true, field: { name, as } } as const;
}

type Table = typeof JOB_COLUMNS;
export type ColumnName = keyof Table;
type NamesWith<Shape> = {
  [Name in ColumnName]: Table[Name] extends Shape ? Name : never;
}[ColumnName];
export type OptionalColumn = NamesWith<{ optional: true }>;
type ArrayOf<Name extends ColumnName> = Table[Name]['type']['prototype'];

export type ColumnArrays = { [Name in Exclude<ColumnName, OptionalColumn>]: ArrayOf<Name> } & {
  [Name in OptionalColumn]?: ArrayOf<Name>;
};

type Written = NamesWith<{ field: object }>;

/** The columns' fields in a written-out job. */
export type ColumnFields = {
  [Name in Written as Table[Name]['field']['name']]?: Table[Name]['field']['as'] extends 'flag'
    ? boolean
    : number;
};

export const COLUMN_NAMES = Object.keys(JOB_COLUMNS) as ColumnName[];

export const definitionOf = (name: ColumnName): ColumnDefinition => JOB_COLUMNS[name];

export const COLUMN_FIELDS = COLUMN_NAMES.flatMap((column) => {
  const { field, unknown } = definitionOf(column);
  return field ? { ...field, name: field.name as keyof ColumnFields, column, unknown } : [];
});

/** The job columns that `jobs` has, each put through `map`, without its other properties. */
export function mapJobColumns(jobs: ColumnArrays, map: (column: Column) => Column): ColumnArrays {
  const present = COLUMN_NAMES.filter((name) => jobs[name]);
  return Object.fromEntries(present.map((name) => [name, map(jobs[name]!)])) as ColumnArrays;
}
