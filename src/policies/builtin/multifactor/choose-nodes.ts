/** Slurm's choice of nodes without a topology, after _eval_nodes in select/cons_tres and _job_test in select/linear. */
import type { NodeModel, NodeRequest } from '../../../workload/machine/node-model';

const TAKEN = -1;

/** A run is a row of neighbouring nodes of one weight that all have room. */
export class NodeChooser {
  /** By node. */
  private readonly weight: Float64Array;
  /** By place in the list of nodes: the cores that it offers. */
  private readonly offered: Int32Array;
  /** By run: the place of its first node, and its cores or `TAKEN`. */
  private readonly runStart: Int32Array;
  private readonly runCores: Int32Array;

  constructor({ kind, count }: NodeModel) {
    this.weight = Float64Array.from(kind, ({ weight = 1 }) => weight);
    this.offered = new Int32Array(count);
    this.runStart = new Int32Array(count + 1);
    this.runCores = new Int32Array(count);
  }

  /**
   * Among the runs of the lowest weight, the job takes the tightest that holds it, or else the largest,
   * and so on with what it still needs. Its last node is the tightest in its run. `nodes` is by weight
   * and then by number, and `idleCores` by node.
   */
  choose(request: NodeRequest, nodes: number[], idleCores: Int32Array): number[] {
    const { offered, runStart } = this;
    // A GPU job's tasks are bound to its GPUs, so every node that has room offers it the same.
    const bound = request.gpus > 0 ? Math.ceil(request.cores / request.nodes) : 0;
    for (let i = 0; i < nodes.length; i++) offered[i] = bound || idleCores[nodes[i]];

    const chosen: number[] = [];
    let cores = request.cores;
    const isMet = () => (request.nodes > 0 ? chosen.length >= request.nodes : cores <= 0);
    for (let next = 0; next < nodes.length && !isMet();) {
      const runs = this.findRuns(nodes, next);
      next = runStart[runs];
      for (let left = runs; left > 0 && !isMet(); left--) {
        const nodesLeft = request.nodes - chosen.length;
        const run = this.takeBest(runs, cores, nodesLeft);
        const tightest = nodesLeft <= 1 ? this.tightestIn(run, cores) : -1;
        const from = tightest < 0 ? runStart[run] : tightest;
        for (let i = from; i < runStart[run + 1] && !isMet(); i++) {
          chosen.push(nodes[i]);
          cores -= offered[i];
        }
      }
    }
    return chosen;
  }

  /** Splits the nodes of the next weight, from the place `first` on, and returns the number of runs. */
  private findRuns(nodes: number[], first: number): number {
    const { weight, offered, runStart, runCores } = this;
    let runs = 0;
    let place = first;
    for (; place < nodes.length && weight[nodes[place]] === weight[nodes[first]]; place++) {
      if (place === first || nodes[place - 1] !== nodes[place] - 1) {
        runStart[runs] = place;
        runCores[runs++] = 0;
      }
      runCores[runs - 1] += offered[place];
    }
    runStart[runs] = place;
    return runs;
  }

  /** As in Slurm, a run with too few nodes but more cores displaces an earlier one that holds the job. */
  private takeBest(runs: number, cores: number, nodes: number): number {
    const { runStart, runCores } = this;
    let best = 0;
    let bestCores = TAKEN;
    let bestHolds = false;
    for (let run = 0; run < runs; run++) {
      const has = runCores[run];
      const holds = has >= cores && has !== TAKEN && runStart[run + 1] - runStart[run] >= nodes;
      if (holds ? bestHolds && has >= bestCores : has <= bestCores) continue;
      best = run;
      bestCores = has;
      bestHolds = holds;
    }
    runCores[best] = TAKEN;
    return best;
  }

  /** The place of the node with the fewest cores that has enough, or −1. */
  private tightestIn(run: number, cores: number): number {
    const { offered, runStart } = this;
    let tightest = -1;
    for (let i = runStart[run]; i < runStart[run + 1]; i++)
      if (offered[i] >= cores && (tightest < 0 || offered[i] < offered[tightest])) tightest = i;
    return tightest;
  }
}
