/** A lesson as slides: one for each press of a clicker. */
import { InputError } from '../../base/errors';
import { listed } from '../../base/format';
import { traceKey } from '../../export/bundle/contents';
import type { Paragraph, Slide } from '../../export/slide';
import { mark } from '../../lessons/check';
import { formatSeconds, valueTitles } from '../../lessons/knobs';
import { scenarioOfStep } from '../../lessons/lesson-steps';
import { changeOnAnswer, isBefore, lastTimeToSee } from '../../lessons/reveal';
import { faultOfStep } from '../../lessons/step-problems';
import type { Question } from '../../scenario/fields/questions';
import type { Lesson } from '../../scenario/lesson';
import { traceOfJobs, type Scenario, type Source } from '../../scenario/scenario';
import { generateTrace } from '../../workload/generators/synthetic';
import { formatAmount } from '../../workload/machine/resources';
import { jobName, shortJobName } from '../../workload/trace/names';
import type { Names, Trace } from '../../workload/trace/trace';
import { playheadsAfter, reasonsAt, runScenario, slideOf, withPlayhead } from './steps';

const MOST_JOBS_LISTED = 12;
/** Between two steps on a log there can be thousands of events. */
const MOST_EVENTS_A_STEP = 20;

function tableOf({ source }: Scenario, names?: Names): string[][] {
  if (source.kind !== 'jobs' || source.jobs.length > MOST_JOBS_LISTED) return [];
  const hasRuntimes = source.jobs.some(({ runtime, estimate }) => runtime !== estimate);
  const hasMemory = source.jobs.some(({ memory }) => memory);
  return [
    ['Job', 'Arrives', 'Size', ...(hasMemory ? ['Memory'] : []), 'Asks for', 'Runs'],
    ...source.jobs.map(({ id, submit, size, range, memory = 0, estimate, runtime }) => [
      shortJobName(names, id),
      formatSeconds(submit),
      range && range[0] < range[1] ? range.join('–') : String(size),
      ...(hasMemory ? [formatAmount(memory, 'memory')] : []),
      formatSeconds(estimate),
      formatSeconds(runtime),
    ]),
  ].map((row) => (hasRuntimes ? row : row.slice(0, -1)));
}

function choicesOf(scenario: Scenario, question: Question, names?: Names): Paragraph[] {
  if (question.kind === 'which' && question.jobs.length > 1)
    return [
      {
        text: `Choose among jobs ${listed(question.jobs.map((id) => jobName(names, id)))}.`,
        bold: true,
      },
    ];
  if (question.kind === 'largest' || question.kind === 'best')
    return [{ text: `${listed(valueTitles(scenario, question.knob), 'or')}?`, bold: true }];
  return [];
}

/** The log that is open. A lesson only names its logs. */
interface Open {
  source: Source;
  trace: Trace;
}

function traceOf({ source }: Scenario, at: number, open: Open): Trace {
  if (source.kind === 'jobs') {
    const isOfOpenLog = open.source.kind === 'jobs' && open.source.namesKey === source.namesKey;
    return traceOfJobs({ ...source, names: isOfOpenLog ? open.trace.names : undefined });
  }
  if (source.kind === 'generated') return generateTrace(source);
  if (open.source.kind === 'trace' && traceKey(open.source) === traceKey(source)) return open.trace;
  throw new InputError(
    `Step ${at + 1} needs ${source.name}. Open that step, and export from there.`,
  );
}

async function slidesOfStep(lesson: Lesson, at: number, open: Open): Promise<Slide[]> {
  const step = lesson.steps[at];
  const { question, controls } = step;
  const fault = faultOfStep(step);
  if (fault) throw new InputError(`Step ${at + 1} cannot be shown. ${fault}`);
  const start = scenarioOfStep(lesson, at);
  // A figure is headed by its jobs' name anyway.
  const isNamed = start.source.kind === 'jobs' && start.source.name === lesson.title;
  const asked = { ...start, title: isNamed ? '' : lesson.title };
  let scenario = asked;
  const trace = traceOf(asked, at, open);
  let runs = await runScenario(asked, trace);
  const slides: Slide[] = [];
  function add(caption: Paragraph[], isQuestion = false) {
    const table = controls.includes('jobs') ? tableOf(scenario, trace.names) : [];
    const slide = slideOf(runs, scenario, caption, { table, isQuestion });
    const hidesMetrics = isQuestion || !controls.includes('metrics');
    slides.push({ ...slide, figure: { ...slide.figure, hidesMetrics } });
  }
  const text = { text: step.text };
  if (question) {
    add([text, ...choicesOf(asked, question, trace.names)], true);
    const { truth } = await mark(asked, trace, question, null);
    const change = changeOnAnswer(step);
    if (change) {
      scenario = { ...asked, ...change };
      runs = await runScenario(scenario, traceOf(scenario, at, open));
    }
    add([text, { text: truth, bold: true }]);
  } else add([text, ...(controls.includes('reasons') ? reasonsAt(runs, scenario) : [])]);

  const until = lastTimeToSee(lesson.steps, at);
  if (!isBefore(scenario.playhead, until)) return slides;
  let events = 0;
  for (const playhead of playheadsAfter(runs, scenario, 'event', until)) {
    if (events++ === MOST_EVENTS_A_STEP) break;
    scenario = withPlayhead(runs, scenario, playhead);
    add(reasonsAt(runs, scenario));
  }
  return slides;
}

export async function slidesOfLesson(lesson: Lesson, open: Open): Promise<Slide[]> {
  const slides: Slide[] = [];
  for (const at of lesson.steps.keys()) slides.push(...(await slidesOfStep(lesson, at, open)));
  return slides;
}
