import { useCallback } from 'react';
import { PAIRED_METRICS } from '../../../analysis/compare/job-results';
import type { JobRef } from '../../../analysis/jobs/job-facts';
import { PLAIN_GROUPINGS } from '../../../analysis/metrics/extended/groupings';
import { Awaiting, Failed } from '../../shared/Awaiting';
import { BaselineFit } from '../../shared/BaselineFit';
import { MetricOptionFields } from '../../shared/MetricOptionFields';
import { useFigureOptions } from '../../state/figures';
import { idsIn, useFailed, useFinished } from '../../state/finished';
import {
  explainPane,
  setBaseline,
  useComparedPanes,
  usePanes,
  type NamedPane,
} from '../../state/panes';
import { changeView, select, useScenario } from '../../state/scenario';
import { Select } from '../../widgets/Select';
import { fitJob } from '../../workers/queries/selection';
import { askChart } from '../../workers/queries/use-chart';
import { useAnswer } from '../../workers/use-answer';
import './compare.css';
import { Verdicts } from './Verdicts';
import { ClassShares, ExtremeJobs, JobCloud } from './Winners';

/** In a lower window, the drawer would hide the story of the job's wait. */
const ROOM_FOR_BOTH = 1000;

function useComparison(baseline: number, other: number) {
  const metric = useScenario((scenario) => scenario.view.pairedMetric);
  const classes = useScenario((scenario) => scenario.view.classes);
  const measuring = useFigureOptions();
  const finished = useFinished();
  return useAnswer(
    useCallback(async () => {
      if (![baseline, other].every((id) => idsIn(finished).includes(id))) return null;
      const before = await askChart(baseline, 'jobResults', [measuring]);
      return before && askChart(other, 'comparison', [before, measuring, metric, classes]);
    }, [baseline, classes, finished, measuring, metric, other]),
  );
}

function Between({ baseline, other }: { baseline: NamedPane; other: NamedPane }) {
  const { answer: report, error, fresh } = useComparison(baseline.id, other.id);
  const failed = useFailed();
  const names = [baseline, other].filter(({ id }) => failed.includes(id)).map(({ name }) => name);
  if (names.length > 0) return <Failed names={names} />;
  if (!report) return <Awaiting error={error} />;
  const explain = (job: JobRef) => {
    explainPane(other.id);
    select(job);
    if (innerHeight < ROOM_FOR_BOTH) changeView({ drawer: null });
    void fitJob(job);
  };
  return (
    <div className="comparison" aria-busy={!fresh}>
      <Verdicts {...{ report, baseline, other }} />
      <JobCloud {...{ report, baseline, other }} onPick={explain} />
      <ClassShares {...{ report, baseline, other }} />
      <ExtremeJobs report={report} onPick={explain} />
    </div>
  );
}

export function Compare() {
  const panes = usePanes();
  const [baseline, other] = useComparedPanes();
  const metric = useScenario((scenario) => scenario.view.pairedMetric);
  const classes = useScenario((scenario) => scenario.view.classes);
  const others = panes.filter(({ id }) => id !== baseline.id);
  if (!other) return <p className="placeholder">It takes two panes to compare. Add a policy.</p>;
  const names = (some: NamedPane[]) => Object.fromEntries(some.map(({ id, name }) => [id, name]));
  return (
    <>
      <div className="bar table-tools metrics-tools compare-tools">
        <Select
          label="Compare"
          options={names(others)}
          value={String(other.id)}
          onChange={(id) => useScenario.setState({ compared: Number(id) })}
        />
        <Select
          label="with"
          options={names(panes)}
          value={String(baseline.id)}
          onChange={(id) => setBaseline(Number(id))}
        />
        <Select
          label="on"
          options={PAIRED_METRICS}
          value={metric}
          onChange={(pairedMetric) => changeView({ pairedMetric })}
        />
        <Select
          label="by"
          options={PLAIN_GROUPINGS}
          value={classes}
          onChange={(classes) => changeView({ classes })}
        />
        <div className="compare-measuring">
          <MetricOptionFields />
        </div>
      </div>
      {/* Against the record, it is the other pane whose agreement matters. */}
      <BaselineFit
        {...(baseline.policy.definition.recordOf
          ? { baseline: other, other: baseline }
          : { baseline, other })}
      />
      <Between {...{ baseline, other }} />
    </>
  );
}
