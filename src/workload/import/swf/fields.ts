export const FIELD_NAMES = [
  'job number',
  'submit time',
  'wait time',
  'run time',
  'allocated processors',
  'CPU time',
  'memory used',
  'requested processors',
  'requested time',
  'requested memory',
  'status',
  'user',
  'group',
  'application',
  'queue',
  'partition',
  'preceding job',
  'think time',
];
export const FIELD_COUNT = FIELD_NAMES.length;

/** Positions in `FIELD_NAMES`, counted from 0. */
export const ID = 0;
export const SUBMIT = 1;
export const WAIT = 2;
export const RUNTIME = 3;
export const ALLOCATED = 4;
export const REQUESTED = 7;
export const ESTIMATE = 8;
export const STATUS = 10;
export const USER = 11;
export const GROUP = 12;
export const QUEUE = 14;
export const PARTITION = 15;
export const PRECEDING = 16;
export const THINK_TIME = 17;

/** The job columns that only carry a field from one SWF file to another, and those fields' positions. */
export const CARRIED = [
  ['swfAllocated', ALLOCATED],
  ['swfCpuTime', 5],
  ['swfUsedMemory', 6],
  ['swfRequestedMemory', 9],
  ['swfStatus', STATUS],
  ['swfApplication', 13],
] as const;
