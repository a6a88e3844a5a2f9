/** One HTML file that answers "is this change worth it?". It has no script, and asks no site for anything. */
import { version } from '../../../package.json';
import { METHOD } from '../../analysis/compare/words';
import { Outcomes } from '../../analysis/jobs/outcomes';
import {
  arrivalsIn,
  describeWindow,
  hasWindow,
  windowOf,
  type MetricWindow,
} from '../../analysis/jobs/window';
import { formatMetric, measure, METRIC_NAMES, METRICS } from '../../analysis/metrics/metrics';
import {
  DEFAULT_METRIC_OPTIONS,
  describeMetricOptions,
  measuredWindow,
} from '../../analysis/metrics/options';
import { LEFT_OUT, recordedOf } from '../../analysis/metrics/recorded';
import { baselineFit } from '../../analysis/record/baseline-fit';
import { formatMoment } from '../../base/clock';
import { capitalised, counted, formatCount, formatExactDuration, listed } from '../../base/format';
import type { TimeRange } from '../../base/units';
import { toMs } from '../../base/units';
import { simulate } from '../../engine/simulation';
import { describeIgnored, SLURM_LEFT_OUT } from '../../policies/slurm-conf/describe';
import { policyOf } from '../../policies/spec';
import { isFitted } from '../../scenario/fitted';
import { settingsFor } from '../../scenario/needs';
import { changesInWords, paneNames } from '../../scenario/pane-names';
import type { Scenario } from '../../scenario/scenario';
import { describeStart } from '../../scenario/sent';
import { todayIn } from '../../sweep/changes/question';
import { type Ranking } from '../../sweep/changes/ranking';
import { describeFact } from '../../sweep/fit/words';
import { CAP_RULE } from '../../workload/changes/words';
import { describeMachine, describeMerging } from '../../workload/describe-machine';
import { OVERRUN_RULES } from '../../workload/settings/settings';
import { FACT_NAMES, factsInForce, SITE_FACTS } from '../../workload/settings/site-facts';
import { describeNote } from '../../workload/trace/notes';
import { outagesOn } from '../../workload/trace/outages';
import type { SizeUnit } from '../../workload/trace/reading';
import { isGuessed } from '../../workload/trace/trace';
import { formatSize, inUnit } from '../../workload/trace/vocabulary';
import {
  describeChanges,
  describeFilters,
  describeLeftOut,
  leavesOutRivals,
} from '../../workload/transforms/describe';
import type { Workload } from '../../workload/workload';
import { withoutPeople } from '../anonymise';
import { changesSection } from './changes';
import { compared, isRecorded, type Simulated } from './comparison';
import { list, markup, Markup, table } from './html';
import { describeBaseline, describePolicy, isSlurm } from './policies';
import { fitOpening, realWaiting } from './record';

const STYLE = new Markup(`
body { max-width: 860px; margin: 32px auto; padding: 0 20px; color: #18202b; font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin-bottom: 0; line-height: 1.2 } h2 { margin-top: 36px; border-bottom: 1px solid #c9d0db } h2, h3 { break-after: avoid } h3 { margin-bottom: 4px }
table { width: 100%; margin: 12px 0 20px; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; break-inside: avoid }
th, td { padding: 3px 8px; border-bottom: 1px solid #e1e5ec; text-align: right; overflow-wrap: normal } tr > :first-child { text-align: left } td { white-space: nowrap } tbody th { font-weight: 500 } thead { background: #f3f5f8 }
.finding, .fit { margin: 12px 0; padding: 1px 16px; border-left: 4px solid #566173; background: #f7f8fa; break-inside: avoid }
.finding h2, .fit h2 { margin: 14px 0 4px; border: 0; font-size: 1.2em; line-height: 1.3 }
.better, .good { border-color: #0a7452 } .fair { border-color: #9a5200 } .worse, .poor { border-color: #b8381c } .quiet { color: #566173; white-space: pre-line } svg { width: 100%; height: auto; break-inside: avoid }
.ranking li { margin-bottom: 6px; font-size: 13px; break-inside: avoid } .ranking td:last-child { white-space: normal } pre { margin: 4px 0; padding: 6px 10px; background: #f3f5f8; font-size: 12px; white-space: pre-wrap }
@media print { details:not([open]) { display: none } body { margin: 0; font-size: 12px } table { font-size: 11px } }`);

export interface ReportOptions {
  /** What the trace's sizes count. */
  unit?: SizeUnit;
  /** Whether users and accounts are named. A report is passed on, so by default they are numbered. */
  withNames?: boolean;
  /** What would help most, as ranked for this scenario. */
  ranking?: Ranking;
}

/** Says which jobs ran, and on what machine. It is at the top, since every finding holds only for those. */
function scopeOf(
  scenario: Scenario,
  workload: Workload,
  traceName: string,
  unit?: SizeUnit,
): string {
  const { calendar, submit, count, processors, names, report } = workload;
  const settings = settingsFor(scenario);
  const filters = describeFilters(settings, names);
  const changes = describeChanges(settings);
  const window = measuredWindow(workload, scenario.measuring);
  const { first, end } = arrivalsIn(workload, window);
  const [from, to] = [submit[0], submit[count - 1]].map((time) => formatMoment(calendar, time));
  return [
    `${counted(count, 'job')} of ${traceName}${filters && ` (only ${filters})`}, which arrive from ${from} to ${to},`,
    `simulated on ${formatSize(processors, unit)}${isGuessed(report.machine) ? ', which is a guess' : ''}.`,
    hasWindow(window) &&
      `The figures cover only the ${formatCount(end - first)} that arrive ${describeWindow(window, calendar)}.`,
    settings.withoutUser && `The jobs of ${describeLeftOut(settings, names)} are left out.`,
    leavesOutRivals(settings) &&
      'They have the machine to themselves, without the jobs that they really competed with.',
    describeMerging(report, unit),
    ...describeStart(scenario, calendar).map((phrase) => `${capitalised(phrase)}.`),
    changes.length > 0 && `They are simulated with ${listed(changes)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function settingsOf(
  scenario: Scenario,
  workload: Workload,
  runs: Simulated[],
  unit?: SizeUnit,
): string[] {
  const { source, measuring } = scenario;
  const settings = settingsFor(scenario);
  const { calendar, processors, report } = workload;
  const facts = factsInForce(settings);
  const moment = (time: number) => formatMoment(calendar, time);
  // The bound is stated even if it is the usual one, which `describeMetricOptions` passes over.
  const bound = `a slowdown bound of ${formatExactDuration(toMs(measuring.slowdownBound))}`;
  const trimming = describeMetricOptions(
    {
      ...measuring,
      slowdownBound: DEFAULT_METRIC_OPTIONS.slowdownBound,
    },
    calendar,
  );
  return [
    `${describeMachine(report.machine, unit)}.`,
    ...runs.map((run) => describePolicy(run)),
    ...(runs.some(({ outcomes }) => outcomes.workload.cutAt) ? [CAP_RULE] : []),
    ...FACT_NAMES.filter((name) => facts[name]).map(
      (name) =>
        `${inUnit(SITE_FACTS[name].title, unit)}: ${describeFact(name, facts[name], unit)}.`,
    ),
    ...outagesOn(processors, settings.outages, unit).map(
      ({ from, to, size }) =>
        `An outage of ${formatSize(size, unit)}, from ${moment(from)} to ${moment(to)}.`,
    ),
    `If a job runs past its estimate: ${OVERRUN_RULES[report.overrun].title.toLowerCase()}.`,
    `Changes to the jobs: ${describeChanges(settings).join(', ') || 'none'}.`,
    `Metrics: ${[bound, ...trimming].join(', ')}.`,
    `Backfill Lab ${version}.${source.kind === 'trace' ? ` The trace’s SHA-256, unpacked, is ${source.hash}.` : ''}`,
  ];
}

/** The time to draw: the window that is measured, or `null` for everything. */
function measuredRange(window: MetricWindow, { submit, count }: Workload): TimeRange | null {
  const from = Math.max(windowOf(window).from, submit[0]);
  const to = Math.min(windowOf(window).to, submit[count - 1]);
  return hasWindow(window) && to > from ? { from, to } : null;
}

/** The scenario's policies must have been prepared. */
export function reportHtml(
  scenario: Scenario,
  named: Workload,
  drawSchedules: (scenario: Scenario, workload: Workload) => string,
  { unit, withNames = false, ranking }: ReportOptions = {},
): string {
  const workload = withNames ? named : withoutPeople(named);
  const { panes, measuring, source, note } = scenario;
  const naming = { unit, machine: scenario.settings.machine, names: workload.names };
  const names = paneNames(
    panes.map(({ spec }) => spec),
    { standsAlone: true, ...naming },
  );
  const runs = panes.map((pane, i): Simulated => {
    const policy = policyOf(pane);
    return {
      name: names[i],
      policy,
      changes: changesInWords(policy, naming),
      outcomes: new Outcomes(workload, simulate(workload, policy)).update(),
    };
  });
  const chosen = runs[panes.findIndex(({ id }) => id === scenario.baseline)];
  // Verdicts are between policies, so the first of those stands in for a baseline that is the record.
  const baseline = [chosen, ...runs].find((run) => !isRecorded(run)) ?? chosen;
  const others = runs.filter((run) => run !== baseline);
  const fit = baselineFit(baseline.outcomes, measuring);
  const isOfModel = fit.kind === 'measured' && fit.agreement.grade === 'poor';
  const comparisons = others.map((run) => compared(baseline, run, scenario, unit, isOfModel));
  const today = runs[panes.indexOf(todayIn(panes, scenario.baseline)!)];
  const recorded = recordedOf(workload, measuring);
  const columns = [
    ...(recorded && !runs.some(isRecorded)
      ? [{ name: 'Recorded', metrics: recorded.metrics }]
      : []),
    ...[baseline, ...others].map(({ name, outcomes }) => ({
      name,
      metrics: measure(outcomes, measuring),
    })),
  ];
  // Beside the jobs killed at their limit, a row of no lost work would read as a contradiction.
  const shown = METRIC_NAMES.filter(
    (name) => name !== 'lostWorkShare' || columns.some(({ metrics }) => metrics[name]),
  );
  const figures = shown.map((name) => [
    inUnit(METRICS[name].title, unit),
    ...columns.map(({ metrics }) => formatMetric(name, metrics[name] ?? NaN)),
  ]);
  const { report } = workload;
  const traceName = source.kind === 'generated' ? report.name : source.name;
  const filters = describeFilters(settingsFor(scenario), workload.names);
  const title = scenario.title || `Scheduling ${traceName}${filters && `: ${filters}`}`;
  const whole = {
    ...scenario,
    title: '',
    note: '',
    playhead: null,
    selection: null,
    maximised: null,
    view: {
      ...scenario.view,
      kind: 'processors' as const,
      range: measuredRange(measuring, workload),
      rows: null,
    },
  };
  const ofThisLog = [
    describeMerging(report, unit),
    isGuessed(report.machine) && `The machine has ${describeMachine(report.machine, unit)}.`,
    ...report.notes.map((each) => `${describeNote(each)}.`),
  ];
  const ignored = scenario.slurmIgnored.length > 0 ? [describeIgnored(scenario.slurmIgnored)] : [];
  const leftOut = [...(runs.some(isSlurm) ? [...ignored, SLURM_LEFT_OUT] : []), ...LEFT_OUT];
  const definitions = shown.map((name) =>
    inUnit(`${METRICS[name].title}: ${METRICS[name].definition}`, unit),
  );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title><style>${STYLE}</style></head><body><main>
<h1>${title}</h1>
${note && markup`<p class="quiet">${note}</p>`}
${(source.kind === 'trace' || workload.recordedWait) && fitOpening(fit, baseline.name, isFitted(scenario))}
<p><strong>The jobs:</strong> ${scopeOf(scenario, workload, traceName, unit)}</p>
${others.length > 0 && !isRecorded(baseline) && markup`<p><strong>The baseline, taken as today’s policy:</strong> ${describeBaseline(baseline)}</p>`}
${comparisons.map(({ finding }) => finding)}
${ranking && today && changesSection(ranking, today, workload, scenario.view.pairedMetric, withNames)}
<h2>${recorded ? 'Recorded and simulated' : 'Simulated figures'}</h2>
<p>${recorded ? `“Recorded” is what really happened to ${formatCount(recorded.jobs)} of these jobs, before any change to them.` : 'The log does not say how long its jobs really waited.'}</p>
${table([['', ...columns.map(({ name }) => name)], ...figures])}
${new Markup(drawSchedules(whole, workload).replace(/^<\?xml.*?\?>/, ''))}
${realWaiting(workload, measuring, unit)}
${comparisons.map(({ details }) => details)}
<h2>What the figures mean</h2>
${list(definitions)}
<h2>Settings</h2>
${list(settingsOf(scenario, workload, runs, unit))}
<h2>Caveats</h2>
${ofThisLog.some(Boolean) && markup`<h3>Of this log</h3>${list(ofThisLog.filter((each) => typeof each === 'string'))}`}
<h3>What the model leaves out</h3>
${list(leftOut)}
${comparisons.length > 0 && markup`<h3>Method</h3><p>${METHOD} A change’s worth in ${inUnit('processors', unit)} is found by enlarging the machine under the worse policy until it does as well as the better.</p>`}
</main></body></html>
`.text;
}
