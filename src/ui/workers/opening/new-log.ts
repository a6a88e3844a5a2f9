import { withSource, type Scenario, type Source } from '../../../scenario/scenario';
import type { PackedTrace } from '../../../workload/trace/packed-trace';
import { useScenario } from '../../state/scenario';

/**
 * The open panes on another log. A dump whose few early jobs reach back further than its steady window
 * is long opens on that window, since the rest of the picture is nearly empty.
 */
export function onNewLog(source: Source, { steady, firstArrival }: PackedTrace): Scenario {
  const scenario = withSource(useScenario.getState(), source);
  const isMostlyLead = steady && steady.from - firstArrival > steady.to - steady.from;
  return isMostlyLead ? { ...scenario, view: { ...scenario.view, range: steady } } : scenario;
}
