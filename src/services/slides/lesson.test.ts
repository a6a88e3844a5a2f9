import { expect, test } from 'vitest';
import { LESSONS } from '../../lessons/built-in';
import { IDLE_CORES } from '../../lessons/idle-cores';
import { traceOfJobs } from '../../scenario/scenario';
import { slidesOfLesson } from './lesson';

const { source } = IDLE_CORES;
const trace = traceOfJobs(source);
const lesson = LESSONS['idle-cores'];

test('a slide that asks about memory lists each job’s memory', async () => {
  const [{ table }] = await slidesOfLesson(lesson, { source, trace });
  expect(table[0]).toEqual(['Job', 'Arrives', 'Size', 'Memory', 'Asks for']);
  expect(table[3][3]).toBe('16 GB');
});

test('a step is not drawn from another reading of its log', async () => {
  const log = { kind: 'trace', name: 'log.csv', hash: '0'.repeat(64) };
  const [step] = lesson.steps;
  const scene = { ...step.scene, workload: { ...log, reading: { count: 'gpus' } } };
  await expect(
    slidesOfLesson({ ...lesson, steps: [{ ...step, scene }] }, { source: log, trace }),
  ).rejects.toThrow('Step 1 needs log.csv.');
});
