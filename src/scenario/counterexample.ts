import type { Ms } from '../base/units';
import { createScenario, type JobsSource, type Scenario } from './scenario';

/** The built-in policy is the baseline, and the user's is explained, at the first difference. */
export function scenarioOfDifference(
  { source, time }: { source: JobsSource; time: Ms | null },
  spec: string,
  against: string,
): Scenario {
  return {
    ...createScenario(source, [against, spec]),
    explained: 1,
    playhead: time === null ? null : { time, decision: null, showFuture: true },
  };
}
