import { formatCount } from '../../../base/format';
import { clamp } from '../../../base/units';
import { Slider } from '../../shared/Slider';
import { recordedPaneIn } from '../../state/recorded';
import { useResults } from '../../state/results';
import { changeSettings, useScenario } from '../../state/scenario';
import { FEWEST_JOBS_FOR_TRENDS, noteSliderInUse, RunAhead } from './RunAhead';

const LEAST = 0.25;
const STEP = 0.05;
/** Where the track ends if the jobs have no offered load to go by. */
const USUAL_END = 3;
/** The track ends at this offered load, but always reaches the log's own, and stays short enough to use. */
const OFFERED_AT_END = 1.1;
const FARTHEST_END = 20;

function endOfTrack(saturation: number): number {
  const steps = Math.ceil((OFFERED_AT_END * saturation) / STEP);
  return clamp(Number((steps * STEP).toFixed(2)), 1, FARTHEST_END);
}

/**
 * The load factor at which the offered load reaches 100%. A classroom example has none: its last
 * arrival comes long before the work is done, so the ratio would mislead.
 */
const useSaturation = (): number | null =>
  useResults(({ latest }) => {
    const offered = latest?.summary.demand.offeredLoad;
    if (!offered || latest.summary.count < FEWEST_JOBS_FOR_TRENDS) return null;
    // Scaled arrivals are whole seconds, and their rounding must not move the track during a drag.
    return Number((latest.loadFactor / offered).toPrecision(4));
  });

export function LoadSlider() {
  const loadFactor = useScenario((scenario) => scenario.settings.loadFactor);
  // The record has no other load to draw.
  const pane = useScenario((scenario) => {
    const { panes, baseline } = scenario;
    if (recordedPaneIn(scenario)?.id !== baseline) return baseline;
    return panes.find(({ id }) => id !== baseline)?.id ?? baseline;
  });
  const slider = { pane, parameter: null };
  const saturation = useSaturation();
  const offered = saturation && loadFactor / saturation;
  const track = { min: LEAST, max: saturation ? endOfTrack(saturation) : USUAL_END, step: STEP };
  return (
    <div>
      <Slider
        label="Load"
        help="Divides the time between arrivals. The percentage is the work offered, as a share of what the machine can do."
        value={loadFactor}
        text={`×${loadFactor.toFixed(2)}${offered ? ` · ${formatCount(100 * offered)}%` : ''}`}
        {...track}
        mark={saturation ? { value: saturation, text: '100%' } : undefined}
        landscape={<RunAhead {...slider} {...track} hasLandscape />}
        onUse={() => noteSliderInUse(slider)}
        onChange={(loadFactor) => changeSettings({ loadFactor })}
      />
      {offered !== null && offered > 1 && (
        <p className="sidebar-help">
          More work arrives than the machine can do, so the queue only grows.
        </p>
      )}
    </div>
  );
}
