import { useMemo } from 'react';
import { MAX_HIDDEN_SERIES, MAX_SERIES_NAME } from '../../../scenario/fields/limits';
import { changeView, useScenario } from '../../state/scenario';
import { SeriesSwatch, type Legend, type Series } from '../../widgets/charts/series';

/** A series is hidden by its name, so it is hidden in every chart that has it. */
const keyOf = ({ name, exportName = name }: Series) => exportName.slice(0, MAX_SERIES_NAME);

/** The legend less the series that the user hid. A chart is never left empty. Memoise `legend`. */
export function useShown(legend: Legend): Legend & { has: (place: number) => boolean } {
  const hidden = useScenario((scenario) => scenario.view.hiddenSeries);
  return useMemo(() => {
    const left = legend.series.filter((series) => !hidden?.includes(keyOf(series)));
    const series = left.length > 0 ? left : legend.series;
    return { ...legend, series, has: (place) => series.some((each) => each.place === place) };
  }, [hidden, legend]);
}

/** A click on an entry hides or shows its series. */
export function SeriesLegend({ legend }: { legend: Legend }) {
  const shown = useShown(legend);
  function toggle(clicked: Series) {
    const keys = legend.series.map(keyOf);
    const hidden = [
      ...(useScenario.getState().view.hiddenSeries ?? []).filter((key) => !keys.includes(key)),
      ...legend.series.filter((each) => shown.has(each.place) === (each === clicked)).map(keyOf),
    ];
    changeView({ hiddenSeries: hidden.length > 0 ? hidden.slice(-MAX_HIDDEN_SERIES) : null });
  }
  return (
    <ul className="series-legend" aria-label="Series">
      {legend.series.map((series) => {
        const isShown = shown.has(series.place);
        const isLast = isShown && shown.series.length === 1;
        return (
          <li key={series.place}>
            <button
              role="switch"
              aria-checked={isShown}
              aria-disabled={isLast}
              title={isLast ? undefined : `${isShown ? 'Hide' : 'Show'} this series`}
              onClick={() => isLast || toggle(series)}
            >
              <SeriesSwatch mark={legend.mark} place={series.place} />
              {series.name}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
