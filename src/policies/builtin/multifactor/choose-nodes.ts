/** Slurm's choice of nodes without a topology, after _eval_nodes in select/cons_tres and _job_test in select/linear. */
import type { NodeModel, NodeRequest } from '../../../workload/machine/node-model';

/** Neighbouring nodes of one weight that all have room, as places [from, to) in a list of nodes. */
interface Run {
  from: number;
  to: number;
  cores: number;
  weight: number;
}

/**
 * Among the runs of the lowest weight, the job takes the tightest that holds it, or else the largest,
 * and so on with what it still needs. Its last node is the tightest in its run. `nodes` is by weight
 * and then by number.
 */
export function chooseNodes(
  { kind }: NodeModel,
  request: NodeRequest,
  nodes: number[],
  idleCores: (node: number) => number,
): number[] {
  // A GPU job's tasks are bound to its GPUs, so every node that has room offers it the same.
  const offered = nodes.map((node) =>
    request.gpus > 0 ? Math.ceil(request.cores / request.nodes) : idleCores(node),
  );
  const runs: Run[] = [];
  let last: Run | undefined;
  for (let i = 0; i < nodes.length; i++) {
    const weight = kind[nodes[i]].weight ?? 1;
    if (last?.weight !== weight || nodes[i - 1] !== nodes[i] - 1)
      runs.push((last = { from: i, to: i, cores: 0, weight }));
    last.to++;
    last.cores += offered[i];
  }

  const chosen: number[] = [];
  let cores = request.cores;
  const nodesLeft = () => request.nodes - chosen.length;
  const isMet = () => (request.nodes > 0 ? nodesLeft() <= 0 : cores <= 0);
  const holds = (run: Run) => run.cores >= cores && run.to - run.from >= nodesLeft();
  // As in Slurm, a run with too few nodes but more cores displaces an earlier one that holds the job.
  const displaces = (run: Run, best: Run) =>
    run.weight !== best.weight
      ? run.weight < best.weight
      : holds(run)
        ? !holds(best) || run.cores < best.cores
        : run.cores > best.cores;
  const take = (place: number) => {
    chosen.push(nodes[place]);
    cores -= offered[place];
  };
  while (runs.length > 0 && !isMet()) {
    let best = 0;
    for (let i = 1; i < runs.length; i++) if (displaces(runs[i], runs[best])) best = i;
    const [{ from, to }] = runs.splice(best, 1);
    let tightest = -1;
    for (let i = from; i < to && nodesLeft() <= 1; i++)
      if (offered[i] >= cores && (tightest < 0 || offered[i] < offered[tightest])) tightest = i;
    if (tightest >= 0) take(tightest);
    else for (let i = from; i < to && !isMet(); i++) take(i);
  }
  return chosen;
}
