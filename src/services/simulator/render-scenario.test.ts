import { expect, test } from 'vitest';
import { THEMES } from '../../render/style/theme';
import { createScenario } from '../../scenario/scenario';
import { workloadOfJobs } from '../../sweep/small-workloads';
import { renderScenario } from './render-scenario';

test('a figure names a pane that has more of the machine in the log’s unit', () => {
  const jobs = [1, 2].map((id) => ({ id, submit: 0, size: 3, runtime: 60, estimate: 60, user: 1 }));
  const source = { kind: 'jobs', name: 'log', processors: 4, counts: 'gpus', jobs };
  const scenario = createScenario(source, ['easy', 'easy@processors=+2']);
  const view = { ...scenario.view, queue: 'jobs' };
  const svg = renderScenario({ ...scenario, view }, workloadOfJobs(source), THEMES.light);
  expect(svg).toContain('2 more GPUs');
  expect(svg).not.toContain('processor');
});
