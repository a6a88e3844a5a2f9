import { expect, test } from 'vitest';
import { NO_FACTS } from '../workload/settings/site-facts';
import { withFit, withFitOf } from './fitted';
import { createScenario } from './scenario';

const FIT = { facts: { ...NO_FACTS, jobLimits: '4' }, policy: 'easy:order=lxf' };

test.each([[['los', 'easy']], [['los', 'fcfs']]])(
  'a fit among %s is undone and redone',
  (specs) => {
    const plain = createScenario({ kind: 'trace', name: 't', hash: '' }, specs);
    const fitted = withFit(plain, FIT);
    expect(withFitOf(fitted, plain)).toEqual(plain);
    expect(withFitOf(plain, fitted)).toEqual(fitted);

    const changedSince = (scenario) => ({
      ...scenario,
      settings: { ...scenario.settings, loadFactor: 2 },
      panes: [...scenario.panes, { id: 9, spec: 'conservative' }],
    });
    expect(withFitOf(changedSince(fitted), plain)).toEqual(changedSince(plain));
  },
);
