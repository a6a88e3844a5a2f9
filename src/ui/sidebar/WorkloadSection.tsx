import { bisectCenter } from 'd3-array';
import { counted, formatCount } from '../../base/format';
import type { WorkloadSummary } from '../../runner/summary';
import { NOTE_REASONS } from '../../workload/notes';
import { ESTIMATE_MODELS, MAX_SEED, type EstimateModel } from '../../workload/settings';
import { Segmented } from '../controls/Segmented';
import { Slider } from '../controls/Slider';
import { useSummary } from '../runs/results';
import { showDialog } from '../state/chrome';
import { changeSettings, changeView, useScenario } from '../state/scenario';

/** Roughly logarithmic, up to the largest factor in Feitelson and Mu'alem Weil's study. */
const ESTIMATE_FACTORS = [
  1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 7, 11, 15, 20, 31, 50, 101, 301,
];
/** In a classroom example the last arrival comes long before the work is done, so the ratio misleads. */
const FEWEST_JOBS_FOR_LOAD = 100;

const ESTIMATE_TITLES = Object.fromEntries(
  Object.entries(ESTIMATE_MODELS).map(([model, { title }]) => [model, title]),
) as Record<EstimateModel, string>;

function reportHeadline({ report: { notes, skipped, machine } }: WorkloadSummary): string {
  const altered = notes.filter((note) => NOTE_REASONS[note.reason].effect === 'altered');
  const changes = altered.reduce((sum, note) => sum + note.count, 0);
  return [
    skipped > 0 && `${formatCount(skipped)} skipped`,
    changes > 0 && `${formatCount(changes)} altered`,
    machine.source === 'widest job' && 'size guessed',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Keeps the same jobs in view, while their arrivals draw together or apart. */
function setLoadFactor(loadFactor: number, origin: number): void {
  const { view, settings } = useScenario.getState();
  const moved = (time: number) => origin + ((time - origin) * settings.loadFactor) / loadFactor;
  if (view.range) {
    const from = moved(view.range.from);
    changeView({ range: { from, to: from + view.range.to - view.range.from } });
  }
  changeSettings({ loadFactor });
}

function Estimates() {
  const { estimates, estimateFactor, seed } = useScenario((scenario) => scenario.settings);
  const { help } = ESTIMATE_MODELS[estimates];
  return (
    <>
      <div className="sidebar-choice" title={help}>
        <span aria-hidden>Estimates</span>
        <Segmented
          label="Estimates"
          options={ESTIMATE_TITLES}
          value={estimates}
          onChange={(estimates) => changeSettings({ estimates })}
        />
      </div>
      {(estimates === 'scaled' || estimates === 'random') && (
        <Slider
          label="Estimate factor"
          help={help}
          value={bisectCenter(ESTIMATE_FACTORS, estimateFactor)}
          text={`${estimates === 'random' ? 'up to ' : ''}×${estimateFactor}`}
          min={0}
          max={ESTIMATE_FACTORS.length - 1}
          step={1}
          onChange={(position) => changeSettings({ estimateFactor: ESTIMATE_FACTORS[position] })}
        />
      )}
      {estimates === 'random' && (
        <button className="link" onClick={() => changeSettings({ seed: (seed % MAX_SEED) + 1 })}>
          Draw again (seed {seed})
        </button>
      )}
    </>
  );
}

export function WorkloadSection() {
  const summary = useSummary();
  const name = useScenario((scenario) => scenario.trace.name);
  const loadFactor = useScenario((scenario) => scenario.settings.loadFactor);
  const headline = summary && reportHeadline(summary);
  const offered = summary && summary.count >= FEWEST_JOBS_FOR_LOAD && summary.demand.offeredLoad;
  return (
    <div className="sidebar-section">
      <div>
        <h2>{name}</h2>
        <p className="muted">
          {summary
            ? `${counted(summary.count, 'job')} on ${counted(summary.processors, 'processor')}`
            : '\u00a0'}
        </p>
        <button className="link" onClick={() => showDialog('report')}>
          Import report
        </button>
        {headline && <p className="sidebar-warning">{headline}</p>}
      </div>
      <Slider
        label="Load"
        help="Divides the time between arrivals. The percentage is the work offered, as a share of what the machine can do."
        value={loadFactor}
        text={`×${loadFactor.toFixed(2)}${offered ? ` · ${formatCount(100 * offered)}%` : ''}`}
        min={0.25}
        max={3}
        step={0.05}
        onChange={(factor) => setLoadFactor(factor, summary?.demand.from ?? 0)}
      />
      <Estimates />
    </div>
  );
}
