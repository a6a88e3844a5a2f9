import { formatValue, type Parameter, type ParameterValue } from '../../policies/parameters';
import { Select } from '../controls/Select';
import { Slider, StopsSlider } from '../controls/Slider';

interface Props {
  parameter: Parameter;
  value: ParameterValue;
  /** In place of the value. */
  text?: string;
  /** Without it, a slider only shows its value. */
  onChange?: (value: ParameterValue) => void;
}

export function ParameterControl({ parameter, value, text, onChange }: Props) {
  const { title: label, help } = parameter;
  if (parameter.type === 'choice') {
    const options = Object.fromEntries(
      parameter.choices.map((choice) => [choice, formatValue(parameter, choice)]),
    );
    return (
      <Select
        stacked
        help={help}
        {...{ label, options }}
        value={String(value)}
        onChange={(chosen) => onChange?.(chosen)}
      />
    );
  }
  const { min, max, step, ends } = parameter;
  const shared = { label, help, ends, onChange, text: text ?? formatValue(parameter, value) };
  if (typeof step !== 'number') return <StopsSlider {...shared} value={value} stops={step} />;
  return <Slider {...shared} {...{ min, max, step }} value={Number(value)} />;
}
