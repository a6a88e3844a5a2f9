import { useScenario } from '../state/scenario';

/** Up to this many jobs, height matters more than a long time axis, so panes sit two abreast. */
const MOST_JOBS_FOR_GRID = 60;

export function useIsGrid(): boolean {
  return useScenario(({ view: { arrangement }, panes, trace }) =>
    arrangement === 'auto'
      ? panes.length > 2 && trace.count <= MOST_JOBS_FOR_GRID
      : arrangement === 'grid',
  );
}
