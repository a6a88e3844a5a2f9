import { useId, type CSSProperties } from 'react';
import { clamp } from '../../base/units';

interface Props {
  label: string;
  help: string;
  value: number;
  /** The value as it is shown and read out. */
  text: string;
  min: number;
  max: number;
  step: number;
  ends?: [string, string];
  onChange: (value: number) => void;
}

export function Slider({ label, help, value, text, min, max, step, ends, onChange }: Props) {
  const id = useId();
  const filled = { '--filled': clamp((value - min) / (max - min), 0, 1) } as CSSProperties;
  return (
    <div className="slider" title={help}>
      <div className="slider-row">
        <label htmlFor={id}>{label}</label>
        <strong aria-hidden>{text}</strong>
      </div>
      <input
        id={id}
        type="range"
        {...{ min, max, step, value }}
        style={filled}
        aria-valuenow={value}
        aria-valuetext={text}
        aria-description={help}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      {ends && (
        <div className="slider-row slider-ends" aria-hidden>
          <span>{ends[0]}</span>
          <span>{ends[1]}</span>
        </div>
      )}
    </div>
  );
}
