import { asText } from '../../analysis/explain/sentence';
import { jobFacts } from '../../analysis/jobs/job-facts';
import { Outcomes } from '../../analysis/jobs/outcomes';
import { formatMoment } from '../../base/clock';
import { formatExactDuration, listed } from '../../base/format';
import { toSeconds, type JobIndex, type Ms } from '../../base/units';
import { Run } from '../../engine/run';
import { runWatch } from '../../engine/simulation';
import type { ChosenPolicy } from '../../policies/spec';
import { jobName } from '../../workload/trace/names';
import { formatSize } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import { History } from './history';

/** The story of a job's wait, as the page tells it. It simulates only until the job starts. */
export function explainAsText(workload: Workload, policy: ChosenPolicy, job: JobIndex): string {
  const run = new Run(workload, policy);
  const outcomes = new Outcomes(workload, run.schedule);
  while (outcomes.update().segmentOf(job) < 0) run.advance(64);
  const telling = new History(run, policy).explainJob(job, outcomes);
  let step = telling.next();
  for (; !step.done; step = telling.next())
    runWatch.advanced?.(`${policy.spec}; now replaying the wait`, job, workload.count);
  const story = step.value;
  const { arrival, stretches, omitted, reasons, start, startSentence, advice, realWait } = story;

  const { id, submit, size, estimate, calendar, names, counts, record } = run.workload;
  const nameOfJob = (id: number) => jobName(names, id);
  const { treatment, queued } = jobFacts(outcomes, job);
  const moment = (time: Ms) => formatMoment(calendar, time);
  const onClock = (time: Ms) => `${moment(time)} (t = ${toSeconds(time)} s)`;
  const heading = `Job ${nameOfJob(id[job])} under ${policy.spec}: ${formatSize(size[job], counts)}, asking for ${formatExactDuration(estimate[job])}.`;
  if (Number.isNaN(start)) return `${heading}\n${story.caveat}`;
  const held = queued > submit[job] ? `, is held until ${onClock(queued)},` : '';
  return [
    heading,
    `It arrives at ${onClock(submit[job])}${held} and starts at ${onClock(outcomes.startOf(job))}, ` +
      `after a wait of ${formatExactDuration(outcomes.waitOf(job))}.`,
    ...(realWait === undefined || record
      ? []
      : [
          `On the real machine it waited ${formatExactDuration(realWait)}.` +
            (realWait > 0 && !workload.arrivalsMoved ? ' To see why, use --policy recorded.' : ''),
        ]),
    ...(arrival ? [arrival] : []),
    ...(treatment ? [`It ${treatment.startsWith('ran') ? '' : 'was '}${treatment}.`] : []),
    ...(reasons.length > 0 ? ['', 'Why it waited'] : []),
    ...reasons.map(({ gist, duration }) => `  ${gist}: ${formatExactDuration(duration)}.`),
    ...stretches.flatMap(({ from, to, sentence, blockers }) => [
      '',
      `From ${moment(from)}, for ${formatExactDuration(to - from)}`,
      `  ${asText(sentence, nameOfJob)}`,
      ...(blockers.length > 0
        ? [`  In the way: ${listed(blockers.map((blocker) => `job ${nameOfJob(blocker.id)}`))}.`]
        : []),
    ]),
    ...(omitted > 0 ? ['', `Stretches not listed: ${omitted}.`] : []),
    '',
    `At ${moment(start)}`,
    `  ${asText(startSentence, nameOfJob)}`,
    '',
    'What should it have asked for?',
    ...advice.map((line) => `  ${line}`),
  ].join('\n');
}
