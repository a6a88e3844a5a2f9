import { NO_JOB, type JobIndex } from '../base/units';
import type { Decision } from '../engine/decisions';
import type { Machine } from '../engine/scheduler';
import { definePolicy } from './definition';
import { recordTooWide, tooWideRule, type TooWide } from './parts/blockers';
import { headRule, startHeads, type HeadStarts } from './parts/heads';

interface BehindHead extends Decision {
  rule: 'behind-head';
  head: JobIndex;
}

type FcfsDecision = HeadStarts | TooWide | BehindHead;

function pass(machine: Machine<FcfsDecision>): void {
  const head = startHeads(machine);
  const { recorder, queue } = machine;
  if (head === NO_JOB || !recorder) return;
  recordTooWide(machine, head);
  for (let job = queue.next[head]; job !== NO_JOB; job = queue.next[job]) {
    recorder.record({ rule: 'behind-head', verdict: 'refuse', job, head, blockers: [head] });
  }
}

export const fcfs = definePolicy<object, FcfsDecision>({
  id: 'fcfs',
  title: 'FCFS',
  summary: 'First come, first served. No job passes another, so processors idle behind a wide one.',
  papers: ['feitelson-conservative'],
  parameters: {},
  createScheduler: (machine) => ({ pass: () => pass(machine) }),
  pseudocode: [
    { text: 'while the first job fits: start it', rules: ['head-starts'] },
    { text: 'the first job that does not fit waits', rules: ['too-wide'] },
    { text: 'and so does every job behind it', rules: ['behind-head'] },
  ],
  rules: {
    ...headRule,
    ...tooWideRule,
    'behind-head': {
      gist: () => 'An earlier job was still waiting',
      say: ({ job, head }, w) =>
        `${w.job(job)} waits behind ${w.job(head)}, because FCFS lets no job pass another.`,
    },
  },
});
