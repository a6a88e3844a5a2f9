import { expect, test } from 'vitest';
import { withFit } from '../../scenario/fitted';
import { NO_FACTS } from '../../workload/settings/site-facts';
import { recordStep, redo, undo } from './edit-history';
import { useScenario } from './scenario';

test('a fit and its edit are undone and redone in turn, also after Back', () => {
  const fit = (jobLimits) => {
    const before = useScenario.getState();
    useScenario.setState(
      withFit(before, { facts: { ...NO_FACTS, jobLimits }, policy: 'easy:order=lxf' }),
    );
    recordStep(before, useScenario.getState(), 'fit');
    return useScenario.getState();
  };
  const after = (step) => {
    step();
    const { settings, panes, fittedPolicy } = useScenario.getState();
    return [settings.jobLimits, fittedPolicy, panes.some(({ spec }) => spec === 'easy:order=lxf')];
  };
  const [plain, first, second] = [
    ['', '', false],
    ['4', 'easy:order=lxf', true],
    ['2', 'easy:order=lxf', true],
  ];
  const fitted = fit('4');
  fit('2');
  expect([undo, undo, undo, redo, redo].map(after)).toEqual([first, plain, plain, first, second]);

  useScenario.setState(fitted);
  expect(after(undo)).toEqual(plain);
});
