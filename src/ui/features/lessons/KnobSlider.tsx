import { formatValue, type ParameterValue } from '../../../base/parameters';
import { parameterOfKnob, positionOf, withKnobAt, type Stage } from '../../../lessons/knobs';
import type { Knob } from '../../../scenario/fields/questions';
import { StopsSlider } from '../../shared/Slider';
import { useScenario } from '../../state/scenario';
import { changeStage } from '../../workers/opening/open-lesson';

/** Each value is applied to the step's own scene, so that rounding cannot build up. */
export function KnobSlider({ knob, stage }: { knob: Knob; stage: Stage }) {
  const names = useScenario(({ trace }) => trace.names);
  const parameter = parameterOfKnob(stage, knob, names);
  const value = useScenario((scenario) => {
    try {
      return positionOf(scenario, knob);
    } catch {
      // The learner has changed the policy or the jobs.
      return positionOf(stage, knob);
    }
  });
  const turn = (value: ParameterValue) => changeStage(withKnobAt(stage, knob, value));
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
