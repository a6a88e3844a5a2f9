/** The models of a machine, from the fullest to the simplest, as a sentence names them. */
export const MODEL_TITLES = { nodes: 'nodes', pools: 'separate pools', pool: 'one pool' };
export type MachineModel = keyof typeof MODEL_TITLES;

/** What a log's node lists, partitions and waits say of its machine. */
export interface InferredMachine {
  chosen: MachineModel;
  /** The models on which EASY's mean wait is about the same as on the chosen one. */
  alike: MachineModel[];
  /** The value of the `machine` setting for each model, or '' where the log gives none. */
  machines: Record<MachineModel, string>;
  /** What was inferred and on what grounds, in sentences that hold no names. */
  account: string;
}
