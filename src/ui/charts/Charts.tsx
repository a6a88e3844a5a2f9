import type { ComponentType } from 'react';
import { PAPER_METRICS } from '../../analysis/papers/definitions';
import { PLAIN_GROUPINGS } from '../../analysis/papers/groupings';
import { Segmented } from '../controls/Segmented';
import { Select } from '../controls/Select';
import { titlesOf } from '../controls/titles';
import { usePanes } from '../state/panes';
import { changeView, useScenario } from '../state/scenario';
import { ClassChart } from './ClassChart';
import { EstimatesChart } from './EstimatesChart';
import { OverTimeCharts } from './OverTimeCharts';
import { SeriesLegend } from './series';
import { useShowsRecorded } from './use-chart';
import { WaitsChart } from './WaitsChart';

/** The keys are in links. */
const CHARTS: Record<string, { title: string; Content: ComponentType }> = {
  time: { title: 'Over time', Content: OverTimeCharts },
  waits: { title: 'Waits', Content: WaitsChart },
  estimates: { title: 'Estimates', Content: EstimatesChart },
  classes: { title: 'By class', Content: ClassChart },
};

const Unknown = () => (
  <p className="placeholder">That chart is from a newer Backfill Lab. Choose another.</p>
);

export function Charts() {
  const chart = useScenario((scenario) => scenario.view.chart);
  const classes = useScenario((scenario) => scenario.view.classes);
  const classMetric = useScenario((scenario) => scenario.view.classMetric);
  const names = usePanes().map(({ name }) => name);
  const showsRecorded = useShowsRecorded();
  const Content = Object.hasOwn(CHARTS, chart) ? CHARTS[chart].Content : Unknown;
  return (
    <>
      <div className="bar table-tools metrics-tools">
        <Segmented
          label="Chart"
          options={titlesOf(CHARTS)}
          value={chart}
          onChange={(chart) => changeView({ chart })}
        />
        {chart === 'classes' && (
          <>
            <Select
              label="Metric"
              options={titlesOf(PAPER_METRICS)}
              value={classMetric}
              onChange={(classMetric) => changeView({ classMetric })}
            />
            <Select
              label="By"
              options={PLAIN_GROUPINGS}
              value={classes}
              onChange={(classes) => changeView({ classes })}
            />
          </>
        )}
        <span className="spacer" />
        {chart !== 'estimates' && (
          <SeriesLegend
            withRecorded={showsRecorded && chart !== 'classes'}
            names={names}
            mark={chart === 'classes' ? 'bar' : 'line'}
          />
        )}
      </div>
      <Content />
    </>
  );
}
