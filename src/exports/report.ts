/** One HTML file that answers "is this change worth it?". It has no script, and asks no site for anything. */
import { version } from '../../package.json';
import { METHOD } from '../analysis/compare/words';
import { DEFAULT_MEASURING, describeMeasuring } from '../analysis/measuring';
import { formatMetric, measure, METRIC_NAMES, METRICS } from '../analysis/metrics';
import { Outcomes } from '../analysis/outcomes';
import { LEFT_OUT, recordedOf } from '../analysis/recorded';
import { formatMoment } from '../base/clock';
import { counted, formatCount, formatExactDuration } from '../base/format';
import { toMs } from '../base/units';
import { simulate } from '../engine/simulation';
import { parsePolicy, type ChosenPolicy } from '../policies/spec';
import { THEMES } from '../render/theme';
import { renderScenario } from '../runner/render-scenario';
import { settingsFor } from '../scenario/needs';
import { paneNames } from '../scenario/pane-names';
import type { Scenario } from '../scenario/scenario';
import { describeNote } from '../workload/notes';
import { OVERRUN_RULES } from '../workload/settings';
import { describeTransforms } from '../workload/transforms/describe';
import { describeMachine, describeMerging, isGuessed, type Workload } from '../workload/workload';
import { list, markup, Markup, table } from './html';
import { compared, type Simulated } from './report-comparison';

const LONGEST_SETTINGS = 24;

const STYLE = new Markup(`
body { max-width: 860px; margin: 32px auto; padding: 0 20px; color: #18202b; font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin-bottom: 0; line-height: 1.2 } h2 { margin-top: 36px; border-bottom: 1px solid #c9d0db } h2, h3 { break-after: avoid } h3 { margin-bottom: 4px }
table { width: 100%; margin: 12px 0 20px; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; break-inside: avoid }
th, td { padding: 3px 8px; border-bottom: 1px solid #e1e5ec; text-align: right; overflow-wrap: normal } tr > :first-child { text-align: left } td { white-space: nowrap } tbody th { font-weight: 500 } thead { background: #f3f5f8 }
.finding { margin: 12px 0; padding: 1px 16px; border-left: 4px solid #566173; background: #f7f8fa; break-inside: avoid }
.better { border-color: #0a7452 } .worse { border-color: #b8381c } .quiet { color: #566173; white-space: pre-line } svg { width: 100%; height: auto; break-inside: avoid }
@media print { body { margin: 0; font-size: 12px } table { font-size: 11px } }`);

/** The keys of the parameters that are not at their defaults. */
const changedIn = ({ definition: { parameters }, values }: ChosenPolicy) =>
  Object.keys(parameters).filter((key) => values[key] !== parameters[key].default);

/** A reader may act on a heading alone, so "EASY" must never stand for a variant of it. */
function fullName(name: string, policy: ChosenPolicy): string {
  const pairs = changedIn(policy).map((key) => `${key}=${policy.values[key]}`);
  if (pairs.length === 0) return name;
  const settings = pairs.join(', ');
  return `${name} with ${settings.length > LONGEST_SETTINGS ? `${counted(pairs.length, 'setting')} changed` : settings}`;
}

const describeChanged = (policy: ChosenPolicy) =>
  changedIn(policy).map((key) => {
    const parameter = policy.definition.parameters[key];
    const value = policy.values[key];
    const title = parameter.type === 'choice' ? parameter.titles?.[value] : undefined;
    return `${parameter.title}: ${title ?? value} (${key}=${value}).`;
  });

function settingsOf(scenario: Scenario, workload: Workload, runs: Simulated[]): string[] {
  const { source, measuring } = scenario;
  const settings = settingsFor(scenario);
  const { calendar, submit, count, outages, report } = workload;
  const moment = (time: number) => formatMoment(calendar, time);
  // The bound is stated even if it is the usual one, which `describeMeasuring` passes over.
  const bound = `a slowdown bound of ${formatExactDuration(toMs(measuring.slowdownBound))}`;
  const trimming = describeMeasuring({
    ...measuring,
    slowdownBound: DEFAULT_MEASURING.slowdownBound,
  });
  return [
    `${counted(count, 'job')}, which arrive from ${moment(submit[0])} to ${moment(submit[count - 1])}.`,
    `${describeMachine(report.machine)}.`,
    ...runs.map(
      ({ name, policy }) =>
        `${name}: ${[policy.definition.summary, ...describeChanged(policy)].join(' ')}`,
    ),
    ...outages.map(
      ({ from, to, size }) =>
        `An outage of ${counted(size, 'processor')}, from ${moment(from)} to ${moment(to)}.`,
    ),
    `If a job runs past its estimate: ${OVERRUN_RULES[settings.overrun].toLowerCase()}.`,
    `Changes to the jobs: ${describeTransforms(settings).join(', ') || 'none'}.`,
    `Metrics: ${[bound, ...trimming].join(', ')}.`,
    `Backfill Lab ${version}.${source.kind === 'trace' ? ` The trace’s SHA-256, unpacked, is ${source.hash}.` : ''}`,
  ];
}

/** Its policies must have been prepared. `caveats` are added to those of the log. */
export function reportOn(scenario: Scenario, workload: Workload, caveats: string[] = []): string {
  const { panes, measuring, source, note } = scenario;
  const names = paneNames(panes.map(({ spec }) => spec));
  const runs = panes.map(({ spec }, i): Simulated => {
    const policy = parsePolicy(spec);
    return {
      name: fullName(names[i], policy),
      policy,
      outcomes: new Outcomes(workload, simulate(workload, policy)).update(),
    };
  });
  const baseline = runs[panes.findIndex(({ id }) => id === scenario.baseline)];
  const others = runs.filter((run) => run !== baseline);
  const comparisons = others.map((run) => compared(baseline, run, scenario));
  const recorded = recordedOf(workload, measuring);
  const columns = [
    ...(recorded ? [{ name: 'Recorded', metrics: recorded.metrics }] : []),
    ...[baseline, ...others].map(({ name, outcomes }) => ({
      name,
      metrics: measure(outcomes, measuring),
    })),
  ];
  const figures = METRIC_NAMES.map((name) => [
    METRICS[name].title,
    ...columns.map(({ metrics }) => formatMetric(name, metrics[name] ?? NaN)),
  ]);
  const { report } = workload;
  const traceName = source.kind === 'generated' ? report.name : source.name;
  const title = scenario.title || `Scheduling ${traceName}`;
  const whole = {
    ...scenario,
    title: '',
    note: '',
    playhead: null,
    selection: null,
    maximised: null,
    view: { ...scenario.view, kind: 'processors' as const, range: null, rows: null },
  };
  const ofThisLog = [
    describeMerging(report),
    isGuessed(report.machine) && `The machine has ${describeMachine(report.machine)}.`,
    ...report.notes.map((each) => `${describeNote(each)}.`),
    ...caveats,
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title><style>${STYLE}</style></head><body><main>
<h1>${title}</h1>
<p class="quiet">${counted(workload.count, 'job')} of ${traceName}, simulated on ${counted(workload.processors, 'processor')}.${note && `\n${note}`}</p>
${comparisons.map(({ finding }) => finding)}
<h2>${recorded ? 'Recorded and simulated' : 'Simulated figures'}</h2>
<p>${recorded ? `“Recorded” is what really happened to ${formatCount(recorded.jobs)} of these jobs, before any change to them. Trust differences between simulated policies more than their distance from it.` : 'The log does not say how long its jobs really waited.'}</p>
${table([['', ...columns.map(({ name }) => name)], ...figures])}
${new Markup(renderScenario(whole, workload, THEMES.light).replace(/^<\?xml.*?\?>/, ''))}
${comparisons.map(({ details }) => details)}
<h2>Settings</h2>
${list(settingsOf(scenario, workload, runs))}
<h2>Caveats</h2>
${ofThisLog.some(Boolean) && markup`<h3>Of this log</h3>${list(ofThisLog.filter((each) => typeof each === 'string'))}`}
<h3>What the model leaves out</h3>
${list(LEFT_OUT)}
${comparisons.length > 0 && markup`<h3>Method</h3><p>${METHOD} A change’s worth in processors is found by enlarging the machine under the worse policy until it does as well as the better.</p>`}
</main></body></html>
`.text;
}
