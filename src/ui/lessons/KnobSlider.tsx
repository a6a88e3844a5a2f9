import { parameterOfKnob, positionOf, turned, type Stage } from '../../lessons/knobs';
import { formatValue, type ParameterValue } from '../../policies/parameters';
import type { Knob } from '../../scenario/lesson';
import { StopsSlider } from '../controls/Slider';
import { parcelOfJobs, useScenario } from '../state/scenario';

/** Each value is applied to the step's own scene, so that rounding cannot build up. */
export function KnobSlider({ knob, stage }: { knob: Knob; stage: Stage }) {
  const parameter = parameterOfKnob(stage, knob);
  const value = useScenario((scenario) => {
    try {
      return positionOf(scenario, knob);
    } catch {
      // The learner has changed the policy or the jobs.
      return positionOf(stage, knob);
    }
  });
  const turn = (value: ParameterValue) => {
    const change = turned(stage, knob, value);
    useScenario.setState({
      ...change,
      ...(change.source?.kind === 'jobs' && { trace: parcelOfJobs(change.source) }),
    });
  };
  return (
    <div className="knob">
      <StopsSlider
        label={parameter.title}
        help={parameter.help}
        text={formatValue(parameter, value)}
        stops={knob.values}
        value={value}
        onChange={turn}
      />
    </div>
  );
}
