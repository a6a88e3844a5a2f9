import { counted } from '../../base/format';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Decision } from '../../engine/machine/decisions';
import type { Pass } from '../../engine/replay/replay';
import type { PolicyDecision } from '../../policies/framework/definition/definition';
import type { DecisionFigure } from '../../policies/framework/definition/figures';
import type { ChosenPolicy } from '../../policies/spec';
import { downAt } from '../../workload/trace/outages';
import { inUnit } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import { overviewOf, type Overview } from './overview';
import { say, toSentence, wordsFor, type Sentence } from './sentence';

export interface ExplainedDecision {
  /** The decision's place in the pass, counted from 1. */
  number: number;
  verdict: Decision['verdict'];
  sentence: Sentence;
  /** The line of the policy's pseudocode that made the decision. */
  line: number;
  figure?: DecisionFigure;
}

export interface ExplainedPass {
  time: Ms;
  events: Sentence;
  outcome: Sentence;
  decisionCount: number;
  /** In the order of the pass. `omitted` counts the decisions after each that are not listed. */
  decisions: (ExplainedDecision & { omitted: number })[];
  /** `null` for a short pass. */
  overview: Overview<ExplainedDecision> | null;
}

/** A long run of decisions under one rule is listed only this far. */
const MOST_ALIKE = 4;
/** Refusals and reservations are listed until there are this many lines, and the rest for longer. */
const MOST_ROUTINE = 60;
const MOST_LISTED = 120;
/** A pass of no more decisions than this is never abridged. */
const LISTED_WHOLE = 12;

function describeEvents(
  workload: Workload,
  { time, ended, arrived, free: idleOrDown, decisions }: Pass,
): Sentence {
  const w = wordsFor(workload, time);
  const happen = (jobs: JobIndex[], verb: string) =>
    jobs.length === 0 ? '' : `${w.jobs(jobs)} ${verb}${jobs.length === 1 ? 's' : ''}. `;
  const { outages, processors, record } = workload;
  const down = downAt(outages, time, processors);
  const free = Math.max(0, idleOrDown - down);
  const events = [
    outages.some(({ to }) => to === time) ? 'An outage ends. ' : '',
    happen(ended, 'end'),
    happen(arrived, 'arrive'),
  ].join('');
  const timer = record ? '' : 'A timer fires. ';
  const otherCause = decisions[0]?.rule === 'corrected' ? 'A prediction runs out. ' : timer;
  const idle =
    free === 0 ? 'No processor is' : `${counted(free, 'processor')} ${free === 1 ? 'is' : 'are'}`;
  const withDown = down > 0 ? `, with ${down} down` : '';
  return toSentence(workload, `${events || otherCause}${idle} free${withDown}.`);
}

function describeOutcome(workload: Workload, { time, decisions, holdings }: Pass): Sentence {
  const jobsWith = (wanted: Decision['verdict']) =>
    [...new Set(decisions.filter(({ verdict }) => verdict === wanted).map(({ job }) => job))].sort(
      (a, b) => a - b,
    );
  const resized = jobsWith('resize').filter(
    (job) =>
      holdings?.before.has(job) && holdings.before.get(job)?.size !== holdings.after.get(job)?.size,
  );
  const actions = Object.entries({
    stops: jobsWith('stop'),
    resizes: resized,
    starts: jobsWith('start'),
  })
    .filter(([, jobs]) => jobs.length > 0)
    .map(([verb, jobs]) => `${verb} ${wordsFor(workload, time).jobs(jobs)}`);
  return toSentence(workload, actions.join('; ') || 'starts nothing');
}

/** In a deep queue, the starts, the figures and what the viewer is looking at are listed first. */
function chooseListed(decisions: Decision[], current: number | null, selected: JobIndex): number[] {
  const listed: number[] = [];
  let alike = 0;
  decisions.forEach(({ rule, verdict, job }, i) => {
    alike = rule === decisions[i - 1]?.rule ? alike + 1 : 0;
    const watched =
      (job === selected && job !== NO_JOB) || (current !== null && Math.abs(i + 1 - current) < 2);
    const isRoutine = verdict === 'refuse' || verdict === 'reserve';
    const room = isRoutine
      ? listed.length < MOST_ROUTINE && alike < MOST_ALIKE
      : listed.length < MOST_LISTED;
    if (watched || room || decisions.length <= LISTED_WHOLE) listed.push(i);
  });
  return listed;
}

export function explainPass(
  workload: Workload,
  { definition, pseudocode }: ChosenPolicy,
  pass: Pass,
  current: number | null,
  selected: JobIndex,
): ExplainedPass {
  const decisions: PolicyDecision[] = pass.decisions;
  const listed = chooseListed(decisions, current, selected);
  const explain = (i: number): ExplainedDecision => {
    const { rule, verdict, figure } = decisions[i];
    return {
      number: i + 1,
      verdict,
      sentence: say(workload, definition, decisions[i], pass.time),
      line: pseudocode.findIndex((line) => line.rules?.includes(rule)),
      figure,
    };
  };
  const reasonOf = (decision: PolicyDecision) => {
    const gist = definition.rules[decision.rule].gist?.(decision);
    return gist && inUnit(gist, workload.counts);
  };
  return {
    time: pass.time,
    events: describeEvents(workload, pass),
    outcome: describeOutcome(workload, pass),
    decisionCount: decisions.length,
    decisions: listed.map((i, place) => ({
      ...explain(i),
      omitted: (listed[place + 1] ?? decisions.length) - i - 1,
    })),
    overview: overviewOf(decisions, selected, reasonOf, explain),
  };
}
