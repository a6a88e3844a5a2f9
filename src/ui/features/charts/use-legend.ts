import { useMemo } from 'react';
import { usePanes } from '../../state/panes';
import { RECORDED, seriesExportName, seriesName, type Legend } from '../../widgets/charts/series';
import { useShowsRecorded } from '../../workers/queries/use-chart';

/** A series for each pane. Lines include what the log recorded. */
export function usePaneLegend(mark: Legend['mark']): Legend {
  const panes = usePanes();
  const withRecorded = useShowsRecorded() && mark === 'line';
  return useMemo(() => {
    const places = [...panes.keys(), ...(withRecorded ? [RECORDED] : [])];
    return {
      mark,
      series: places.map((place) => ({
        place,
        name: seriesName(panes, place),
        exportName: seriesExportName(panes, place),
      })),
    };
  }, [mark, panes, withRecorded]);
}
