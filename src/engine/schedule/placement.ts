/** What a job holds on one node. A job that has the node to itself holds all of it. */
export interface Share {
  node: number;
  cores: number;
  /** In MiB. */
  memory: number;
  /** By entry of the node kind's `gpus`. It is empty for a job that holds none. */
  gpus: readonly number[];
}

/** Where a job runs, with a share for each of its nodes. */
export type Placement = readonly Share[];
