/** Marks an answer by simulating, and gives the scheduler's own reasons. */
import { greatest, least, range } from 'd3-array';
import { asText, toSentence, wordsFor, type Sentence } from '../analysis/explain/sentence';
import { storyOf } from '../analysis/explain/story';
import { Outcomes } from '../analysis/jobs/outcomes';
import { formatMetric, measure as measureAll, METRICS } from '../analysis/metrics/metrics';
import { InputError } from '../base/errors';
import { listed } from '../base/format';
import { finish } from '../base/generators';
import { toMs, toSeconds, type JobIndex, type Ms } from '../base/units';
import { Run } from '../engine/run';
import { preparePolicyOf } from '../policies/spec';
import type { JobMeasure, Knob, Measure, Question } from '../scenario/fields/questions';
import type { Answer } from '../scenario/lesson';
import { settingsFor } from '../scenario/needs';
import { traceOfJobs } from '../scenario/scenario';
import { jobName } from '../workload/trace/names';
import type { Trace } from '../workload/trace/trace';
import { formatSize, type Vocabulary } from '../workload/trace/vocabulary';
import { prepareWorkload } from '../workload/workload';
import {
  explainedPane,
  formatSeconds,
  measureTitle,
  parameterOfKnob,
  placesRising,
  valueTitles,
  withKnobAt,
  type Stage,
} from './knobs';

export interface Marked {
  /** Whether the answer is right. `null` if there was none, or only part of one with no mistake in it. */
  right: boolean | null;
  /** What a wrong answer said, or the wrong part of it. */
  mistake: string;
  truth: string;
  /** The run that the reasons are from, where the question has several. */
  supposing: string | null;
  /** The scheduler's reasons. Each names its own time, which is seldom that of the picture. */
  reasons: string[];
  /** Whether every answer that can be given is right. */
  isVoid?: boolean;
}

const isMoment = (measure: Measure): measure is JobMeasure =>
  typeof measure !== 'string' && measure.of !== 'wait';

/** An amount rises, but a moment comes later. */
export const directionsOf = (measure: Measure) =>
  isMoment(measure)
    ? { '-1': 'earlier', 0: 'at the same time', 1: 'later' }
    : { '-1': 'falls', 0: 'stays the same', 1: 'rises' };

/** A step's listed jobs come without their names, which the open trace has if it is theirs. */
function vocabularyOf({ source }: Stage, trace: Trace): Vocabulary {
  if (source.kind !== 'jobs') return trace;
  const isOpen = source.namesKey && source.name === trace.name;
  return { counts: source.counts, names: isOpen ? trace.names : undefined };
}

async function simulateStage(stage: Stage, trace: Trace) {
  const { names } = vocabularyOf(stage, trace);
  const nameOfJob = (id: number) => jobName(names, id);
  const policy = await preparePolicyOf(explainedPane(stage));
  const workload = prepareWorkload(
    stage.source.kind === 'jobs' ? traceOfJobs({ ...stage.source, names }) : trace,
    settingsFor(stage),
  );
  const run = new Run(workload, policy).finish();
  const outcomes = new Outcomes(workload, run.schedule).update();
  const indexOf = (id: number) => {
    if (!workload.id.includes(id)) throw new InputError(`This step has no job ${nameOfJob(id)}.`);
    return workload.id.indexOf(id);
  };
  const dated = (time: Ms, sentence: Sentence) =>
    `At ${formatSeconds(toSeconds(time))}: ${asText(sentence, nameOfJob).replace(/^At first: /, '')}`;
  function passing(job: JobIndex): string[] {
    const passers = range(job + 1, workload.count).filter(
      (later) => outcomes.startOf(later) < outcomes.startOf(job),
    );
    if (passers.length === 0) return [];
    const words = wordsFor(workload, 0);
    const verb = passers.length === 1 ? 'passes' : 'pass';
    return [
      asText(toSentence(workload, `${words.jobs(passers)} ${verb} ${words.job(job)}.`), nameOfJob),
    ];
  }
  return {
    ids: workload.id,
    waitAt: (job: number) => outcomes.waitOf(job),
    startsAt: (id: number, time?: number) =>
      outcomes.startOf(indexOf(id)) ===
      (time === undefined ? workload.submit[indexOf(id)] : toMs(time)),
    valueOf(measure: Measure): number {
      if (typeof measure === 'string') return measureAll(outcomes, stage.measuring)[measure];
      return toSeconds(outcomes[`${measure.of}Of`](indexOf(measure.job)));
    },
    /** The scheduler's reasons about a job at `time`, or else why it waited longest, who passed it and why it started. */
    reasons(id: number, time?: Ms): string[] {
      const job = indexOf(id);
      const { stretches, reasons, start, startSentence } = finish(
        storyOf(run, policy.definition, job, outcomes),
      );
      const started = dated(start, startSentence);
      // The story of a suspended job has its runs too.
      const waits = stretches.filter(({ gist }) => reasons.some((each) => each.gist === gist));
      const stretch =
        time === undefined
          ? greatest(waits, ({ from, to }) => to - from)
          : stretches.find(({ to }) => to > time);
      if (!stretch) return [started];
      const waited = dated(stretch.from, stretch.sentence);
      return time === undefined ? [waited, ...passing(job), started] : [waited];
    },
  };
}

type StageRun = Awaited<ReturnType<typeof simulateStage>>;

const format = (measure: Measure, value: number) =>
  typeof measure === 'string' ? formatMetric(measure, value) : formatSeconds(value);

type Direction = -1 | 0 | 1;

/** A title such as "Mean wait" or "Job 3’s size", as it stands within a sentence. */
const inSentence = (title: string) =>
  `${/^Job (\d|.+’s |.+ (start|end)s )/.test(title) ? '' : 'the '}${title[0].toLowerCase()}${title.slice(1)}`;

const eventInWords = ({ job, of }: JobMeasure, { names }: Vocabulary) =>
  `Job ${jobName(names, job)} ${of}s`;

function directionInWords(measure: Measure, direction: Direction, log: Vocabulary): string {
  const subject = isMoment(measure) ? eventInWords(measure, log) : measureTitle(measure, log);
  return `${subject} ${directionsOf(measure)[direction]}`;
}

function changeInWords(
  measure: Measure,
  direction: Direction,
  from: string,
  to: string,
  log: Vocabulary,
): string {
  const change = directionInWords(measure, direction, log);
  if (direction === 0) return `${change}, at ${to}.`;
  return `${change}, ${isMoment(measure) ? `at ${to} instead of ${from}` : `from ${from} to ${to}`}.`;
}

const jobsInWords = (names: string[]) =>
  names.length === 0 ? 'none' : `${names.length === 1 ? 'job' : 'jobs'} ${listed(names)}`;

function bestInWords(measure: Measure, log: Vocabulary): string {
  if (isMoment(measure)) return `${eventInWords(measure, log)} soonest`;
  const isHighest = typeof measure === 'string' && METRICS[measure].better === 'higher';
  return `${measureTitle(measure, log)} is ${isHighest ? 'highest' : 'lowest'}`;
}

/** In a sentence, a size needs its unit. */
const valuesInWords = (stage: Stage, knob: Knob, { counts }: Vocabulary): string[] =>
  knob.kind === 'job' && (knob.field === 'size' || knob.field === 'shape')
    ? knob.values.map((size) => formatSize(Number(size), counts))
    : valueTitles(stage, knob);

/** The job that a measure is about, or else the one that the second run treats most differently. */
function jobToExplain(measure: Measure, before: StageRun, after: StageRun): number {
  if (typeof measure !== 'string') return measure.job;
  const change = (job: number) => Math.abs(after.waitAt(job) - before.waitAt(job));
  return after.ids[greatest(after.ids.keys(), change)!];
}

export async function mark(
  stage: Stage,
  trace: Trace,
  question: Question,
  answer: Answer,
): Promise<Marked> {
  const log = vocabularyOf(stage, trace);
  const nameOfJob = (id: number) => jobName(log.names, id);
  const simulateAtValues = async (knob: Knob, places = [...knob.values.keys()]) => {
    const played: StageRun[] = [];
    for (const place of places)
      played.push(
        await simulateStage({ ...stage, ...withKnobAt(stage, knob, knob.values[place]) }, trace),
      );
    return played;
  };
  // An answer may come from a link, and name no value.
  const placeChosen = (played: StageRun[]) => [...played.keys()].find((i) => i === answer?.[0]);
  const titles = 'knob' in question ? valuesInWords(stage, question.knob, log) : [];
  /** `said` is the answer in words, and `place` the index of the knob value that the reasons are for. */
  const marked = (
    right: boolean,
    said: string,
    truth: string,
    reasons: string[],
    place = 0,
  ): Marked => ({
    right: answer && right,
    mistake: answer && !right ? `You said ${said}.` : '',
    truth,
    supposing:
      'knob' in question
        ? `With ${inSentence(parameterOfKnob(stage, question.knob, log.names).title).replace(/,.*/, '')} at ${titles[place]}:`
        : null,
    reasons,
  });

  switch (question.kind) {
    case 'which': {
      const { jobs, time } = question;
      const played = await simulateStage(stage, trace);
      const starters = jobs.filter((id) => played.startsAt(id, time));
      const mistaken = jobs.filter((id) => starters.includes(id) !== answer?.includes(id));
      const names = listed(starters.map(nameOfJob));
      const nobody =
        jobs.length === 1 ? `Job ${nameOfJob(jobs[0])} does not start` : 'None of them starts';
      const truth = [nobody, `Job ${names} starts`, `Jobs ${names} start`][
        Math.min(2, starters.length)
      ];
      const reasons = mistaken.flatMap((id) => played.reasons(id, toMs(time ?? 0)));
      return marked(
        mistaken.length === 0,
        jobsInWords(jobs.filter((id) => answer?.includes(id)).map(nameOfJob)),
        `${truth} ${time === undefined ? 'on arrival' : `at ${formatSeconds(time)}`}.`,
        reasons,
      );
    }
    case 'when': {
      const { job, of } = question.measure;
      const played = await simulateStage(stage, trace);
      const value = played.valueOf(question.measure);
      const truth = `${eventInWords(question.measure, log)} ${of === 'wait' ? 'for' : 'at'} ${formatSeconds(value)}.`;
      const said = answer?.[0] ?? value;
      return marked(Math.abs(value - said) < 1, formatSeconds(said), truth, played.reasons(job));
    }
    case 'largest': {
      const played = await simulateAtValues(question.knob);
      const rising = placesRising(stage, question.knob);
      const rank = rising.findLastIndex((place) => played[place].startsAt(question.job));
      if (rank < 0)
        throw new InputError(
          `Job ${nameOfJob(question.job)} starts at once with none of these values.`,
        );
      const most = rising[rank];
      const chosen = placeChosen(played) ?? most;
      // The reasons say why too much waits, or why more than too little still starts.
      const nextUp = rising[rank + 1] ?? most;
      const told = chosen === most ? nextUp : rising.indexOf(chosen) < rank ? most : chosen;
      return marked(
        chosen === most,
        titles[chosen],
        `The most is ${titles[most]}.`,
        played[told].reasons(question.job, 0),
        told,
      );
    }
    case 'best': {
      const { knob, measure } = question;
      const played = await simulateAtValues(knob);
      const sign = typeof measure === 'string' && METRICS[measure].better === 'higher' ? -1 : 1;
      const values = played.map((each) => each.valueOf(measure));
      const best = least(values.keys(), (place) => sign * values[place])!;
      const chosen = placeChosen(played) ?? best;
      const theirs =
        values[chosen] === values[best]
          ? ''
          : `, against ${format(measure, values[chosen])} with ${titles[chosen]}`;
      const truth = `${bestInWords(measure, log)} with ${titles[best]}: ${isMoment(measure) ? 'at ' : ''}${format(measure, values[best])}${theirs}.`;
      const result = marked(
        theirs === '',
        titles[chosen],
        truth,
        played[chosen].reasons(jobToExplain(measure, played[best], played[chosen])),
        chosen,
      );
      return { ...result, isVoid: new Set(values).size === 1 };
    }
    case 'change': {
      const { knob, measures } = question;
      const last = knob.values.length - 1;
      const [before, after] = await simulateAtValues(knob, [0, last]);
      const changes = measures.map((measure, i) => {
        const [from, to] = [before, after].map((each) => each.valueOf(measure));
        const direction = Math.sign(to - from) as Direction;
        return {
          measure,
          direction,
          said: (answer?.[i] ?? direction) as Direction,
          text: changeInWords(measure, direction, format(measure, from), format(measure, to), log),
        };
      });
      const mistaken = changes.filter(({ direction, said }) => direction !== said);
      const job = jobToExplain((mistaken[0] ?? changes[0]).measure, before, after);
      const result = marked(
        mistaken.length === 0,
        `that ${listed(mistaken.map(({ measure, said }) => inSentence(directionInWords(measure, said, log))))}`,
        changes.map(({ text }) => text).join(' '),
        after.reasons(job),
        last,
      );
      // Part of an answer can be wrong, but it cannot be right.
      const isWhole = measures.every((_, i) => Number.isFinite(answer?.[i]));
      return result.right && !isWhole ? { ...result, right: null } : result;
    }
  }
}
