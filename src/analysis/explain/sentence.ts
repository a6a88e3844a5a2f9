import { formatMomentFrom } from '../../base/clock';
import { counted, formatCount, listed } from '../../base/format';
import type { JobIndex, Ms } from '../../base/units';
import type { Decision } from '../../engine/machine/decisions';
import type { PolicyDefinition, Words } from '../../policies/framework/definition/definition';
import { nameOf, nodeName } from '../../workload/trace/names';
import { inUnit } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import { refTo, type JobRef } from '../jobs/job-facts';

/** Text, with the jobs that it names kept apart so that a page can link to them. */
export type Sentence = (string | JobRef)[];

const MOST_JOBS_NAMED = 6;

const token = (job: JobIndex) => `<${job}>`;

/** The words with which a policy explains a decision made at `now`. Dates are brief, as said at that time. */
export function wordsFor({ size, calendar, names }: Workload, now: Ms, decision?: Decision): Words {
  return {
    job: (job) => `job ${token(job)}`,
    jobs(jobs) {
      const named = jobs.slice(0, MOST_JOBS_NAMED).map(token);
      if (jobs.length > named.length) named.push(`${formatCount(jobs.length - named.length)} more`);
      return `${jobs.length === 1 ? 'job' : 'jobs'} ${listed(named)}`;
    },
    size: (job) => counted((job === decision?.job && decision.size) || size[job], 'processor'),
    time: (time) => formatMomentFrom(calendar, now, time),
    promised: (time) =>
      `${decision?.canSlip ? 'planned to' : 'promised a'} start at ${formatMomentFrom(calendar, now, time)}`,
    node: (node) => nodeName(names, node),
    name: (column, number) => nameOf(names, column, number),
  };
}

/** Turns text that was written with `wordsFor` into a sentence. */
export function toSentence(workload: Workload, text: string): Sentence {
  return inUnit(text, workload.counts)
    .replace(/(^|\. )job/g, '$1Job')
    .split(/<(\d+)>/)
    .map((part, i) => (i % 2 === 0 ? part : refTo(workload, Number(part))));
}

function sayWhere({ placement, verdict }: Decision, w: Words): string {
  if (!placement) return '';
  const named = placement.slice(0, MOST_JOBS_NAMED).map(({ node }) => w.node(node));
  if (placement.length > named.length)
    named.push(`${formatCount(placement.length - named.length)} more`);
  return ` It ${verdict === 'start' ? 'runs' : 'is to run'} on ${listed(named)}.`;
}

export function say(
  workload: Workload,
  { rules }: PolicyDefinition,
  decision: Decision,
  now: Ms,
): Sentence {
  const words = wordsFor(workload, now, decision);
  return toSentence(
    workload,
    rules[decision.rule].say(decision, words) + sayWhere(decision, words),
  );
}

export function asText(sentence: Sentence, nameOfJob: (id: number) => string = String): string {
  return sentence.map((part) => (typeof part === 'string' ? part : nameOfJob(part.id))).join('');
}
