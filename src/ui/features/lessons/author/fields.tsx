/** The forms for a knob, a measure and a question. */
import { METRICS, type MetricName } from '../../../../analysis/metrics/metrics';
import { parseDuration } from '../../../../base/durations';
import { messageOf } from '../../../../base/errors';
import { formatValue } from '../../../../base/parameters';
import { toSeconds } from '../../../../base/units';
import { explainedSpec, formatSeconds, parameterOfKnob } from '../../../../lessons/knobs';
import { parsePolicy } from '../../../../policies/spec';
import {
  JOB_EVENTS,
  JOB_FIELDS,
  type JobField,
  type JobMeasure,
  type Knob,
  type Measure,
  type Question,
} from '../../../../scenario/fields/questions';
import type { Scenario } from '../../../../scenario/scenario';
import { parseValues } from '../../../../sweep/axes';
import { idOfLogged, jobName } from '../../../../workload/trace/names';
import type { Names } from '../../../../workload/trace/trace';
import { useScenario } from '../../../state/scenario';
import { LabelledField } from '../../../widgets/CommitField';
import { plainUnitOf } from '../../../widgets/minutes';
import { Select } from '../../../widgets/Select';
import { titlesOf } from '../../../widgets/titles';
import { jobIdsIn, withSuggestedValues } from './defaults';

interface Props<Value> {
  scene: Scenario;
  value: Value;
  onChange: (value: Value) => void;
}

/** The names of a step's jobs, which are at hand while its log is open. */
const useNames = ({ source }: Scenario) =>
  useScenario(({ trace }) =>
    'name' in source && source.name === trace.name ? trace.names : undefined,
  );

/** The id of the job that a user has typed, by the log's id or by its number. `NaN` if it is neither. */
function idOfTyped(names: Names | undefined, text: string): number {
  const id = idOfLogged(names, text);
  return Number.isNaN(id) && /^\d{1,15}$/.test(text) ? Number(text) : id;
}

function JobPicker({ scene, value, onChange }: Props<number>) {
  const names = useNames(scene);
  const ids = jobIdsIn(scene);
  const takeJob = (text: string): string | void => {
    const id = idOfTyped(names, text.trim());
    return Number.isNaN(id) ? 'Give a job’s id.' : onChange(id);
  };
  if (ids.length === 0)
    return <LabelledField label="Job" value={jobName(names, value)} onCommit={takeJob} />;
  const options = Object.fromEntries(ids.map((id) => [id, jobName(names, id)]));
  options[value] ??= `${value}, which is not in this step`;
  return (
    <Select
      label="Job"
      options={options}
      value={String(value)}
      onChange={(id) => onChange(Number(id))}
    />
  );
}

export function KnobFields({ scene, value: knob, onChange }: Props<Knob>) {
  const { parameters } = parsePolicy(explainedSpec(scene)).definition;
  const [firstJob] = jobIdsIn(scene);
  const options: Record<string, string> = Object.fromEntries([
    ...Object.entries(firstJob === undefined ? {} : JOB_FIELDS).map(
      ([field, title]) => [`job ${field}`, `A job’s ${title}`] as const,
    ),
    ['load', 'The load'] as const,
    ...Object.entries(parameters).map(([key, { title }]) => [`parameter ${key}`, title] as const),
  ]);
  const retarget = (target: Knob) => onChange(withSuggestedValues(scene, target));
  const choose = (option: string) => {
    const [kind, name] = option.split(' ');
    if (kind === 'job')
      retarget({
        kind,
        job: 'job' in knob ? knob.job : firstJob,
        field: name as JobField,
        values: [],
      });
    else
      retarget(
        kind === 'load' ? { kind, values: [] } : { kind: 'parameter', key: name, values: [] },
      );
  };
  const parameter = parameterOfKnob(scene, knob, useNames(scene));
  const takeValues = (text: string): string | void => {
    try {
      const values = parseValues(
        parameter.title,
        parameter,
        text,
        toSeconds(plainUnitOf(scene.source).length),
      );
      if (values.length < 2 || values.length > 100) return 'Give 2 to 100 values.';
      onChange({ ...knob, values });
    } catch (error) {
      return messageOf(error);
    }
  };
  const written = knob.values.map((value) =>
    parameter.type === 'choice' ? value : formatValue(parameter, value).replaceAll(',', ''),
  );
  return (
    <>
      <Select<string>
        label="Change"
        options={options}
        value={
          knob.kind === 'load'
            ? 'load'
            : `${knob.kind} ${knob.kind === 'job' ? knob.field : knob.key}`
        }
        onChange={choose}
      />
      {knob.kind === 'job' && (
        <JobPicker scene={scene} value={knob.job} onChange={(job) => retarget({ ...knob, job })} />
      )}
      <LabelledField label="Values" value={written.join(', ')} onCommit={takeValues} />
    </>
  );
}

function MeasureFields({
  scene,
  value,
  onChange,
  onlyOfJob,
}: Props<Measure> & { onlyOfJob?: boolean }) {
  const ofJob = Object.fromEntries(Object.keys(JOB_EVENTS).map((of) => [of, `A job’s ${of}`]));
  const job = typeof value === 'string' ? (jobIdsIn(scene).at(-1) ?? 1) : value.job;
  return (
    <>
      <Select<string>
        label="Ask about"
        options={{ ...ofJob, ...(!onlyOfJob && titlesOf(METRICS)) }}
        value={typeof value === 'string' ? value : value.of}
        onChange={(name) =>
          onChange(name in ofJob ? { job, of: name as JobMeasure['of'] } : (name as MetricName))
        }
      />
      {typeof value !== 'string' && (
        <JobPicker scene={scene} value={job} onChange={(job) => onChange({ ...value, job })} />
      )}
    </>
  );
}

function WhichFields({
  scene,
  value: question,
  onChange,
}: Props<Extract<Question, { kind: 'which' }>>) {
  const names = useNames(scene);
  const takeJobs = (text: string): string | void => {
    const jobs = [
      ...new Set(
        text
          .trim()
          .split(/[\s,;]+/)
          .map((each) => idOfTyped(names, each)),
      ),
    ];
    if (text.trim() === '' || !jobs.every(Number.isFinite) || jobs.length > 30)
      return 'Give up to 30 jobs’ ids.';
    onChange({ ...question, jobs });
  };
  const takeTime = (text: string): string | void => {
    const time = toSeconds(parseDuration(text, plainUnitOf(scene.source).length));
    if (/^(arrival)?$/.test(text.trim())) onChange({ kind: 'which', jobs: question.jobs });
    else if (time <= 1e12) onChange({ ...question, time });
    else return 'Give a time such as 2 min, or "arrival".';
  };
  return (
    <>
      <LabelledField
        label="Among jobs"
        value={question.jobs.map((id) => jobName(names, id)).join(', ')}
        onCommit={takeJobs}
      />
      <LabelledField
        label="At"
        value={question.time === undefined ? 'arrival' : formatSeconds(question.time)}
        onCommit={takeTime}
      />
    </>
  );
}

export function QuestionFields({ scene, value: question, onChange }: Props<Question>) {
  if (question.kind === 'which') return <WhichFields {...{ scene, onChange }} value={question} />;
  if (question.kind === 'when')
    return (
      <MeasureFields
        scene={scene}
        onlyOfJob
        value={question.measure}
        onChange={(measure) => onChange({ ...question, measure: measure as JobMeasure })}
      />
    );
  return (
    <>
      <KnobFields
        scene={scene}
        value={question.knob}
        onChange={(knob) =>
          onChange({
            ...question,
            knob,
            ...(question.kind === 'largest' && knob.kind === 'job' && { job: knob.job }),
          })
        }
      />
      {question.kind === 'largest' && question.knob.kind !== 'job' && (
        <JobPicker
          scene={scene}
          value={question.job}
          onChange={(job) => onChange({ ...question, job })}
        />
      )}
      {question.kind === 'best' && (
        <MeasureFields
          scene={scene}
          value={question.measure}
          onChange={(measure) => onChange({ ...question, measure })}
        />
      )}
      {question.kind === 'change' && (
        <>
          <p className="muted">It asks about the change from the first value to the last.</p>
          {question.measures.map((measure, i) => (
            <MeasureFields
              key={i}
              scene={scene}
              value={measure}
              onChange={(measure) =>
                onChange({ ...question, measures: question.measures.with(i, measure) })
              }
            />
          ))}
          <button
            className="link"
            onClick={() =>
              onChange({
                ...question,
                measures:
                  question.measures.length > 1
                    ? question.measures.slice(0, 1)
                    : [...question.measures, 'maxWait'],
              })
            }
          >
            {question.measures.length > 1 ? 'Ask about one thing only' : 'Ask about a second thing'}
          </button>
        </>
      )}
    </>
  );
}
