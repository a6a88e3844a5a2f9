import { Download } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { FEWEST_JOBS } from '../../../analysis/compare/batch-means';
import { METRICS } from '../../../analysis/metrics/metrics';
import { messageOf } from '../../../base/errors';
import { counted, formatCount, formatShare } from '../../../base/format';
import { GENERATED_EXAMPLE } from '../../../lessons/examples';
import { parsePolicy } from '../../../policies/spec';
import { SWEEP_KINDS } from '../../../scenario/fields/sweep-settings';
import type { SweepPlan } from '../../../sweep/plan';
import { Heading } from '../../shared/Heading';
import { MetricOptionFields } from '../../shared/MetricOptionFields';
import { showError } from '../../state/notice';
import { traceIdOf } from '../../state/results';
import { changeSettings, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { Segmented } from '../../widgets/Segmented';
import { Select } from '../../widgets/Select';
import { titlesOf } from '../../widgets/titles';
import { openExample } from '../../workers/opening/open';
import { changeSweep, exportSweep } from './actions';
import { HeatMaps } from './HeatMaps';
import { PointTable } from './PointTable';
import type { SweepProgress } from './progress';
import './sweep.css';
import { SweepForm } from './SweepForm';
import { SweepLines } from './SweepLines';
import { TradeOff } from './TradeOff';
import { Tuning } from './Tuning';
import { usePrepared, useSweep, useWantedSweep, type WantedSweep } from './use-sweep';
import type { Swept } from './words';

/** What would make the sweep say more. */
function Advice({ plan: { isRandom } }: { plan: SweepPlan }) {
  const jobs = useScenario((scenario) => scenario.trace.count);
  const { seeds, kind } = useScenario((scenario) => scenario.sweep);
  if (jobs < FEWEST_JOBS) {
    return (
      <p className="advice">
        {counted(jobs, 'job')} cannot say much. Open a trace, or{' '}
        <button className="link" onClick={() => void openExample(GENERATED_EXAMPLE)}>
          sweep three generated months
        </button>
        .
      </p>
    );
  }
  if (kind === 'tuning' || (isRandom && seeds > 1)) return null;
  const addJitter = () => {
    if (!isRandom) changeSettings({ jitter: 60 });
    if (seeds === 1) changeSweep({ seeds: 5 });
  };
  return (
    <p className="advice">
      {seeds > 1
        ? 'Seeds change nothing while the jobs are fixed.'
        : 'Small differences may be noise.'}{' '}
      <button className="link" onClick={addJitter}>
        {isRandom ? 'Repeat with five seeds' : 'Repeat with arrivals shaken by a minute'}
      </button>{' '}
      to see the spread.
    </p>
  );
}

/** What keeps the runs comparable, and where they still do not do the same work. */
function JobsOfRuns({ progress: { plan, measured } }: { progress: SweepProgress }) {
  const chosen = useScenario((scenario) => scenario.settings.maxSize);
  const { maxSize, arrivals } = plan.runs[0].settings;
  const { leastCut: least = 0, mostCut: most = 0 } = measured ?? {};
  const isWeeks = arrivals === 'resampled';
  return (
    <>
      {maxSize !== null && (
        <p className="advice">
          {maxSize === chosen
            ? `As the side bar says, every run skips the jobs above a size of ${formatCount(maxSize)}`
            : `The smallest machine holds no job above a size of ${formatCount(maxSize)}, so every run skips those`}
          {measured && !isWeeks && `, and has the same ${counted(measured.jobs, 'job')}`}.
        </p>
      )}
      {!isWeeks && formatShare(least) !== formatShare(most) && (
        <p className="advice">
          These runs cut from {formatShare(least)} to {formatShare(most)} of the work, by killing
          jobs at their limits. One that cuts more has less to do.
        </p>
      )}
    </>
  );
}

function SaveRuns({ progress, disabled }: { progress: SweepProgress; disabled: boolean }) {
  const [saving, setSaving] = useState(false);
  const save = () => {
    if (saving) return;
    setSaving(true);
    exportSweep(progress)
      .catch((error) => showError(messageOf(error)))
      .finally(() => setSaving(false));
  };
  return (
    <button className="button" disabled={disabled} onClick={save}>
      <Download size={15} aria-hidden />
      {saving ? 'Saving…' : 'Runs as CSV'}
    </button>
  );
}

/** They go through every point, so Cancel and Resume do not draw them again. */
const Pictures = memo(function Pictures({ points, axes }: Swept) {
  return (
    <>
      <div className="sweep-charts">
        {axes.length === 1 && <SweepLines points={points} axis={axes[0]} />}
        {axes.length === 2 && <HeatMaps {...{ points, axes }} />}
        <TradeOff {...{ points, axes }} />
      </div>
      <PointTable {...{ points, axes }} />
    </>
  );
});

function Results({ progress }: { progress: SweepProgress }) {
  const kind = useScenario((scenario) => scenario.sweep.kind);
  const { points, done, stopped, cancel, resume } = useSweep(progress);
  const { plan, refusals: refused } = progress;
  const { runs } = plan;
  const { inUnit } = useVocabulary();
  const axes = useMemo(
    () =>
      plan.axes.map((axis) => ({
        ...axis,
        parameter: { ...axis.parameter, title: inUnit(axis.parameter.title) },
      })),
    [plan, inUnit],
  );
  const unfinished = done < runs.length;
  return (
    <div className="sweep-results" aria-busy={unfinished && !stopped} tabIndex={0}>
      <div className="sweep-progress">
        {unfinished && <progress aria-label="Runs finished" value={done} max={runs.length} />}
        <span data-runs-done={done}>
          {unfinished && `${formatCount(done)} of `}
          {counted(runs.length, 'run')}
        </span>
        {unfinished && (
          <button className="button" onClick={stopped ? resume : cancel}>
            {stopped ? 'Resume' : 'Cancel'}
          </button>
        )}
        <Advice plan={plan} />
        <span className="spacer" />
        <SaveRuns progress={progress} disabled={done === 0} />
      </div>
      {kind === 'policies' &&
        points.every(({ run }) => !parsePolicy(run.spec).definition.jobModel) && (
          <p className="advice">
            Policies that choose sizes join in once the jobs have a job model: see the three dots by
            the trace’s name.
          </p>
        )}
      <JobsOfRuns progress={progress} />
      {stopped?.failure && (
        <p className="field-problem" role="alert">
          {stopped.failure}
        </p>
      )}
      {refused.length > 0 && (
        <p className="field-problem">
          {counted(refused.length, 'run')} could not be made. The first: {refused[0]}
        </p>
      )}
      {kind === 'tuning' ? (
        <Tuning {...{ points, axes, unfinished }} />
      ) : (
        <Pictures {...{ points, axes }} />
      )}
    </div>
  );
}

const Problem = ({ text }: { text: string }) => (
  <p className="placeholder" role="alert">
    {text}
  </p>
);

function Started({ wanted }: { wanted: WantedSweep }) {
  const prepared = usePrepared(wanted);
  if (typeof prepared === 'string') return <Problem text={prepared} />;
  if (prepared) return <Results progress={prepared} />;
  return (
    <p className="placeholder" aria-busy>
      Listing {counted(wanted.runs, 'run')}…
    </p>
  );
}

/** A sweep with more runs than this, or more jobs to simulate in all, waits for a click. */
const MOST_RUNS_UNASKED = 1000;
const MOST_JOBS_UNASKED = 15_000_000;

/** By trace id, the most runs that the user has agreed to. It is no part of a link. */
const useAgreed = create<Partial<Record<number, number>>>(() => ({}));

function AskedIfLong({ wanted }: { wanted: WantedSweep }) {
  const { runs } = wanted;
  const trace = useScenario((scenario) => scenario.trace);
  const ofWeeks = useScenario((scenario) => scenario.sweep.kind === 'tuning');
  const agreed = useAgreed((byTrace) => byTrace[traceIdOf(trace)] ?? 0);
  const isLong = runs > MOST_RUNS_UNASKED || (!ofWeeks && runs * trace.count > MOST_JOBS_UNASKED);
  if (!isLong || runs <= agreed) return <Started wanted={wanted} />;
  return (
    <div className="placeholder">
      <p>
        This sweep has {counted(runs, 'run')} of{' '}
        {ofWeeks ? 'one week' : counted(trace.count, 'job')} each, and may keep this computer busy
        for a long time.
      </p>
      <p>You can cancel it at any point, and keep the runs that have finished.</p>
      <button className="button" onClick={() => useAgreed.setState({ [traceIdOf(trace)]: runs })}>
        Start {counted(runs, 'run')}
      </button>
    </div>
  );
}

export function SweepPage({ workloadControls }: { workloadControls: ReactNode }) {
  const { kind, metric, against } = useScenario((scenario) => scenario.sweep);
  const wanted = useWantedSweep();
  return (
    <div className="workspace page">
      <aside className="sidebar" aria-label="What to sweep">
        {workloadControls}
        <SweepForm />
        <div className="sidebar-section">
          <MetricOptionFields />
        </div>
      </aside>
      <main className="stage" tabIndex={-1}>
        <Heading />
        <div className="bar page-tools">
          <Segmented
            label="Kind of sweep"
            options={SWEEP_KINDS}
            value={kind}
            onChange={(kind) => changeSweep({ kind })}
          />
          <Select
            label={kind === 'tuning' ? 'Pick by' : 'Show'}
            options={titlesOf(METRICS)}
            value={metric}
            onChange={(metric) => changeSweep({ metric })}
          />
          <Select
            label="against"
            options={titlesOf(METRICS)}
            value={against}
            onChange={(against) => changeSweep({ against })}
          />
        </div>
        {typeof wanted === 'string' ? <Problem text={wanted} /> : <AskedIfLong wanted={wanted} />}
      </main>
    </div>
  );
}
