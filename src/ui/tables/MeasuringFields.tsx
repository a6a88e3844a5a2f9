import { MEASURING_RANGES, type Measuring } from '../../analysis/measuring';
import { parseDuration } from '../../base/durations';
import { formatExactDuration, formatPercent } from '../../base/format';
import { parseDecimal } from '../../base/numbers';
import { toMs, toSeconds } from '../../base/units';
import { LabelledField } from '../controls/CommitField';
import { changeMeasuring, useScenario } from '../state/scenario';

const UNITS = {
  time: {
    format: (seconds: number) => formatExactDuration(toMs(seconds)),
    parse: (text: string) => toSeconds(parseDuration(text)),
  },
  share: {
    format: formatPercent,
    parse: (text: string) => parseDecimal(text.replace('%', '').trim()) / 100,
  },
  count: { format: String, parse: (text: string) => parseDecimal(text.trim()) },
};

interface SettingProps {
  name: keyof typeof MEASURING_RANGES;
  label: string;
  unit: keyof typeof UNITS;
}

export function Setting({ name, label, unit }: SettingProps) {
  const value = useScenario((scenario) => scenario.measuring[name]);
  const { format, parse } = UNITS[unit];
  const { min, max } = MEASURING_RANGES[name];
  const commit = (text: string): string | void => {
    const parsed = parse(text);
    if (!(parsed >= min && parsed <= max)) return `Give ${format(min)} to ${format(max)}.`;
    changeMeasuring({ [name]: parsed } satisfies Partial<Measuring>);
  };
  return <LabelledField label={label} size={4} value={format(value)} onCommit={commit} />;
}

/** Those that every metric of the jobs depends on. */
export function MeasuringFields() {
  return (
    <>
      <Setting name="slowdownBound" label="Slowdown bound" unit="time" />
      <Setting name="warmUp" label="Warm-up" unit="share" />
      <Setting name="coolDown" label="Cool-down" unit="share" />
    </>
  );
}
