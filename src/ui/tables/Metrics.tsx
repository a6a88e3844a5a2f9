import { MEASURING_RANGES, type Measuring } from '../../analysis/measuring';
import {
  PAPER_METRIC_NAMES,
  PAPER_METRICS,
  type PaperMetricName,
} from '../../analysis/papers/definitions';
import { GROUPINGS } from '../../analysis/papers/groupings';
import { parseDuration } from '../../base/durations';
import { formatExactDuration, formatPercent } from '../../base/format';
import { parseDecimal } from '../../base/numbers';
import { toMs, toSeconds } from '../../base/units';
import { CommitField } from '../controls/CommitField';
import { Segmented } from '../controls/Segmented';
import { Select } from '../controls/Select';
import { changeMeasuring, changeView, useScenario } from '../state/scenario';
import { MetricsTable } from './MetricsTable';
import { PaperMetricsTable } from './PaperMetricsTable';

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

function Setting({ name, label, unit }: SettingProps) {
  const value = useScenario((scenario) => scenario.measuring[name]);
  const { format, parse } = UNITS[unit];
  const { min, max } = MEASURING_RANGES[name];
  const commit = (text: string): string | void => {
    const parsed = parse(text);
    if (!(parsed >= min && parsed <= max)) return `Give ${format(min)} to ${format(max)}.`;
    changeMeasuring({ [name]: parsed } satisfies Partial<Measuring>);
  };
  return (
    <label className="select">
      {label}
      <CommitField size={4} value={format(value)} onCommit={commit} />
    </label>
  );
}

const METRIC_TITLES = Object.fromEntries(
  PAPER_METRIC_NAMES.map((name) => [name, PAPER_METRICS[name].title]),
) as Record<PaperMetricName, string>;

export function Metrics() {
  const grouping = useScenario((scenario) => scenario.view.paperMetrics);
  const classMetric = useScenario((scenario) => scenario.view.classMetric);
  const fairness = useScenario((scenario) => scenario.measuring.fairness);
  const shows = (name: PaperMetricName) => grouping === 'all' || (grouping && classMetric === name);
  return (
    <>
      <div className="bar table-tools metrics-tools">
        <Segmented
          label="Which metrics"
          options={{ standard: 'Standard', papers: 'From the papers' }}
          value={grouping ? 'papers' : 'standard'}
          onChange={(which) => changeView({ paperMetrics: which === 'papers' ? 'all' : null })}
        />
        {grouping && (
          <Select
            label="Jobs"
            options={GROUPINGS}
            value={grouping}
            onChange={(paperMetrics) => changeView({ paperMetrics })}
          />
        )}
        {grouping && grouping !== 'all' && (
          <Select
            label="Metric"
            options={METRIC_TITLES}
            value={classMetric}
            onChange={(classMetric) => changeView({ classMetric })}
          />
        )}
        {grouping && (
          <label className="select" title="This takes a simulation for each job that waited.">
            <input
              type="checkbox"
              checked={fairness}
              onChange={({ target }) => changeMeasuring({ fairness: target.checked })}
            />
            Fair start times
          </label>
        )}
        <span className="spacer" />
        {(grouping === 'category' || grouping === 'failure') && (
          <Setting name="shortLimit" label="Short" unit="time" />
        )}
        {grouping === 'category' && <Setting name="narrowLimit" label="Narrow" unit="count" />}
        {shows('topWait') && <Setting name="topShare" label="Top" unit="share" />}
        {shows('widestWait') && <Setting name="widestShare" label="Widest" unit="share" />}
        <Setting name="slowdownBound" label="Slowdown bound" unit="time" />
        <Setting name="warmUp" label="Warm-up" unit="share" />
        <Setting name="coolDown" label="Cool-down" unit="share" />
      </div>
      {grouping ? <PaperMetricsTable grouping={grouping} /> : <MetricsTable />}
    </>
  );
}
