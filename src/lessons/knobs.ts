/** A knob is the one slider of a lesson's step. This file applies knobs, and names them and the measures. */
import { sort } from 'd3-array';
import { METRICS, type MetricName } from '../analysis/metrics/metrics';
import { InputError, messageOf } from '../base/errors';
import { formatExactDuration } from '../base/format';
import { formatValue, parseValue, type Parameter, type ParameterValue } from '../base/parameters';
import { toMs, toSeconds } from '../base/units';
import { parsePolicy, withValue } from '../policies/spec';
import {
  JOB_FIELDS,
  type JobField,
  type Knob,
  type Measure,
  type Question,
} from '../scenario/fields/questions';
import type { Step } from '../scenario/lesson';
import type { Scenario } from '../scenario/scenario';
import { WORKLOAD_PARAMETERS } from '../sweep/workload-parameters';
import type { JobRow } from '../workload/trace/job-rows';
import { jobName } from '../workload/trace/names';
import { MAX_TIME, type Names } from '../workload/trace/trace';
import { inUnit, type Vocabulary } from '../workload/trace/vocabulary';

export type Stage = Pick<Scenario, 'source' | 'settings' | 'measuring' | 'panes' | 'explained'>;

export const explainedPane = ({ panes, explained }: Stage) =>
  panes.find(({ id }) => id === explained)!;

export const explainedSpec = (stage: Stage): string => explainedPane(stage).spec;

function jobOf({ source }: Stage, id: number): JobRow {
  const job = source.kind === 'jobs' ? source.jobs.find((each) => each.id === id) : undefined;
  if (!job) throw new InputError(`This step has no job ${id} that can be changed.`);
  return job;
}

/** The parameter that a knob's slider shows. Throws if the knob does not suit the scene. */
export function parameterOfKnob(stage: Stage, knob: Knob, names?: Names): Parameter {
  if (knob.kind === 'load') return WORKLOAD_PARAMETERS.get('load-factor')!.parameter;
  if (knob.kind === 'parameter') {
    const { title, parameters } = parsePolicy(explainedSpec(stage)).definition;
    if (Object.hasOwn(parameters, knob.key)) return parameters[knob.key];
    throw new InputError(`${title} has no parameter ${knob.key}.`);
  }
  const { job, field } = knob;
  const common = {
    title: `Job ${jobName(names, jobOf(stage, job).id)}’s ${JOB_FIELDS[field]}`,
    help: '',
    default: 1,
    step: 1,
  };
  const processors =
    stage.settings.processors ?? (stage.source.kind === 'jobs' ? stage.source.processors : 1);
  if (field === 'memory') return { ...common, type: 'integer', min: 1, max: 2 ** 20 };
  return field === 'size' || field === 'shape'
    ? { ...common, type: 'integer', min: 1, max: processors }
    : {
        ...common,
        type: 'number',
        unit: 'seconds',
        min: field === 'submit' ? 0 : 1,
        max: toSeconds(MAX_TIME),
      };
}

function changedJob(job: JobRow, field: JobField, value: number): JobRow {
  const scaled = (time: number) => Math.max(0.001, toSeconds(toMs((time * job.size) / value)));
  const sized = {
    ...job,
    size: value,
    ...(job.range && { range: [value, value] as [number, number] }),
  };
  switch (field) {
    case 'size':
      return sized;
    case 'shape':
      return { ...sized, runtime: scaled(job.runtime), estimate: scaled(job.estimate) };
    case 'memory':
      return { ...job, memory: 1024 * value };
    case 'length':
      return { ...job, runtime: value, estimate: value };
    case 'estimate':
    case 'runtime':
    case 'submit':
      return { ...job, [field]: value };
  }
}

/** What changes in the scene with the knob at one of its values. */
export function withKnobAt(stage: Stage, knob: Knob, given: ParameterValue): Partial<Stage> {
  const parameter = parameterOfKnob(stage, knob);
  const value = parseValue(parameter, String(given));
  if (value === null) throw new InputError(`${parameter.title} cannot be ${given}.`);
  const { source, settings, panes, explained } = stage;
  if (knob.kind === 'load') return { settings: { ...settings, loadFactor: Number(value) } };
  if (knob.kind === 'parameter') {
    const spec = withValue(parsePolicy(explainedSpec(stage)), knob.key, value).written;
    return { panes: panes.map((pane) => (pane.id === explained ? { ...pane, spec } : pane)) };
  }
  if (source.kind !== 'jobs') return {};
  const jobs = source.jobs.map((job) =>
    job.id === knob.job ? changedJob(job, knob.field, Number(value)) : job,
  );
  return { source: { ...source, jobs } };
}

/**
 * The places of a knob's values, from least to most, in whatever order its author typed them. A word such as
 * "all" ranks where it stands on the parameter's slider, and choices as the parameter lists them.
 */
export function placesRising(stage: Stage, knob: Knob): number[] {
  const parameter = parameterOfKnob(stage, knob);
  const amountOf = (given: ParameterValue): number => {
    const value = parseValue(parameter, String(given)) ?? given;
    if (parameter.type === 'choice') return parameter.choices.indexOf(String(value));
    if (typeof value === 'number' || typeof parameter.step === 'number') return Number(value);
    const firstNumber = parameter.step.findIndex((stop) => typeof stop === 'number');
    return parameter.step.indexOf(value) < firstNumber ? -Infinity : Infinity;
  };
  return sort(knob.values.keys(), (place) => amountOf(knob.values[place]));
}

export function positionOf(stage: Stage, knob: Knob): ParameterValue {
  if (knob.kind === 'load') return stage.settings.loadFactor;
  if (knob.kind === 'parameter') return parsePolicy(explainedSpec(stage)).values[knob.key];
  const { field } = knob;
  if (field === 'memory') return (jobOf(stage, knob.job).memory ?? 0) / 1024;
  return jobOf(stage, knob.job)[
    field === 'shape' ? 'size' : field === 'length' ? 'runtime' : field
  ];
}

/**
 * What changes in the picture once a question about a change is answered. Until then the picture is the one
 * from before the change, which gives nothing away. `null` for any other picture or question.
 */
export function changeAskedAbout(stage: Stage, question?: Question): Partial<Stage> | null {
  if (question?.kind !== 'change') return null;
  const { knob } = question;
  return positionOf(stage, knob) === knob.values[0]
    ? withKnobAt(stage, knob, knob.values[knob.values.length - 1])
    : null;
}

export function metricsAskedAbout(steps: Step[]): MetricName[] {
  const measures = steps.flatMap(({ question }): Measure[] => {
    if (question?.kind === 'change') return question.measures;
    return question?.kind === 'best' ? [question.measure] : [];
  });
  return [...new Set(measures.filter((measure) => typeof measure === 'string'))];
}

export const valueTitles = (stage: Stage, knob: Knob): string[] =>
  knob.values.map((value) => formatValue(parameterOfKnob(stage, knob), value));

export const measureTitle = (measure: Measure, { names, counts }: Vocabulary): string =>
  typeof measure === 'string'
    ? inUnit(METRICS[measure].title, counts)
    : `Job ${jobName(names, measure.job)}’s ${measure.of}`;

export const formatSeconds = (seconds: number): string => formatExactDuration(toMs(seconds));

/** Why a step's question or knob does not suit its scene, as after the scene was changed. */
export function problemWith(
  stage: Stage,
  { question, drag }: Pick<Step, 'question' | 'drag'>,
): string | null {
  try {
    for (const knob of [drag, question && 'knob' in question ? question.knob : undefined])
      for (const value of knob?.values ?? []) withKnobAt(stage, knob!, value);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}
