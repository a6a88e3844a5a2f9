import { PAPER_METRICS } from '../../analysis/papers/definitions';
import { PLAIN_GROUPINGS } from '../../analysis/papers/groupings';
import { CHARTS } from '../../scenario/view';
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

const CONTENTS = {
  time: OverTimeCharts,
  waits: WaitsChart,
  estimates: EstimatesChart,
  classes: ClassChart,
};

export function Charts() {
  const chart = useScenario((scenario) => scenario.view.chart);
  const classes = useScenario((scenario) => scenario.view.classes);
  const classMetric = useScenario((scenario) => scenario.view.classMetric);
  const names = usePanes().map(({ name }) => name);
  const showsRecorded = useShowsRecorded();
  const Content = CONTENTS[chart];
  return (
    <>
      <div className="bar table-tools metrics-tools">
        <Segmented
          label="Chart"
          options={CHARTS}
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
