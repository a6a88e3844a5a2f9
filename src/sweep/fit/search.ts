/** The search for the model with the least loss. It changes one part of the model at a time. */
import { formatSpec, parsePolicy, withValue } from '../../policies/spec';
import { FACT_NAMES, type FactName, type SiteFacts } from '../../workload/settings/site-facts';
import { ORDERS, RESERVATIONS, SLURM_WEIGHTS } from './candidates';

/** A blank fact is not applied. */
export interface Model extends SiteFacts {
  policy: string;
}

/** A choice gives way only to one whose loss is lower by this, so that chance does not decide. */
export const MARGIN = 0.02;

/** Offers models to try, given the best so far. The first stands unless another beats it. */
type Step = (best: Model) => Model[];

function shortest(spec: string): string {
  const { definition, values } = parsePolicy(spec);
  return formatSpec(definition, values);
}

const withPolicies = (best: Model, specs: string[]) => [
  best,
  ...specs.map((spec) => ({ ...best, policy: shortest(spec) })),
];

const orders: Step = (best) => {
  const { reservations = 1 } = parsePolicy(best.policy).values;
  return withPolicies(
    best,
    ORDERS.map((order) => `easy:${order},reservations=${reservations}`),
  );
};

const reservations: Step = (best) => {
  const policy = parsePolicy(best.policy);
  const counts = 'reservations' in policy.values ? RESERVATIONS : [];
  return withPolicies(
    best,
    counts.map((count) => withValue(policy, 'reservations', count).written),
  );
};

const slurmWeights: Step = (best) => withPolicies(best, SLURM_WEIGHTS);

export interface Search {
  plain: Model;
  shown: Record<FactName, string[]>;
  /** Which policies may take the plain model's place. */
  policies: 'none' | 'easy' | 'all';
  lossOf: (model: Model) => number;
  onProgress: (share: number) => void;
}

export function bestModel({ plain, shown, policies, lossOf, onProgress }: Search): Model {
  // The log shows a fact directly, so at first its most cautious value stands.
  const takeUp =
    (name: FactName): Step =>
    (best) =>
      [...shown[name], ''].map((value) => ({ ...best, [name]: value }));
  const facts = FACT_NAMES.map(takeUp);
  const factsAgain = facts.map((step): Step => (best) => [best, ...step(best)]);
  const order = [orders, reservations];
  const weights = policies === 'all' ? [slurmWeights] : [];
  // An order that starves some jobs looks like a limit on their users, so one path leaves the limits out.
  const paths =
    policies === 'none'
      ? [[...facts, ...factsAgain]]
      : [
          [...facts, ...order, ...weights, ...factsAgain, ...order],
          [takeUp('downtime'), ...order, ...order],
        ];

  const better = (kept: Model, tried: Model) =>
    lossOf(tried) < lossOf(kept) - MARGIN ? tried : kept;
  const total = paths.flat().length;
  let done = 0;
  const follow = (best: Model, step: Step) => {
    const chosen = step(best).reduce((kept, tried, i, all) => {
      onProgress((done + i / all.length) / total);
      return better(kept, tried);
    });
    done++;
    return chosen;
  };
  return paths.map((path) => path.reduce(follow, plain)).reduce(better);
}
