import { useScenario } from '../state/scenario';

/** A classroom example has up to this many jobs. */
export const FEW_JOBS = 60;

/** With few jobs, height matters more than a long time axis, so panes sit two abreast. */
export function useIsGrid(): boolean {
  return useScenario(({ view: { arrangement }, panes, trace }) =>
    arrangement === 'auto' ? panes.length > 2 && trace.count <= FEW_JOBS : arrangement === 'grid',
  );
}
