import { proxy } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import { isFitted, ownPolicyIn, PLAIN_POLICY, sitePaneIn, withFit } from '../../../scenario/fitted';
import { settingsFor } from '../../../scenario/needs';
import type { FitReport } from '../../../sweep/fit/fit';
import { traceIdOf } from '../../state/results';
import { useScenario, type OpenScenario } from '../../state/scenario';
import { useWork } from '../../workers/use-work';

export const siteSpec = (scenario: OpenScenario): string =>
  sitePaneIn(scenario)?.spec ?? (scenario.fittedPolicy || PLAIN_POLICY);

const plainPolicyOf = (scenario: OpenScenario): string =>
  scenario.fittedPolicy ? PLAIN_POLICY : siteSpec(scenario);

/** All that a report on the fit depends on. */
const keyOf = (scenario: OpenScenario): string =>
  JSON.stringify([
    traceIdOf(scenario.trace),
    scenario.settings,
    siteSpec(scenario),
    plainPolicyOf(scenario),
  ]);

/** Fits the open log unless it is fitted already, and from then on judges the model again after each edit. */
export function useFit() {
  const fitting = useWork();
  const judging = useWork();
  const [share, setShare] = useState(0);
  const [last, setLast] = useState<{ key: string; report: FitReport; wasCutBack?: boolean }>();
  const key = useScenario(keyOf);
  const hasFit = useScenario(isFitted);

  function fit() {
    const scenario = useScenario.getState();
    const own = ownPolicyIn(scenario);
    const work = fitting.begin(scenario.trace, (batch) =>
      batch.fit(settingsFor(scenario), own, proxy(setShare)),
    );
    return work.then((found) => {
      setShare(0);
      // Back may have opened another scenario meanwhile.
      if (!found || keyOf(useScenario.getState()) !== keyOf(scenario)) return;
      const fitted = withFit(useScenario.getState(), found, own);
      setLast({ key: keyOf(fitted), report: found, wasCutBack: found.wasCutBack });
      useScenario.setState(fitted);
    });
  }

  const judge = useEffectEvent(() => {
    const scenario = useScenario.getState();
    if (!hasFit || last?.key === key) return judging.cancel();
    const work = judging.begin(scenario.trace, (batch) =>
      batch.reportOnFit(settingsFor(scenario), siteSpec(scenario), plainPolicyOf(scenario)),
    );
    void work.then((report) => report && setLast({ key, report }));
  });
  const begin = useEffectEvent(() => hasFit || fit());
  useEffect(() => judge(), [key]);
  useEffect(() => void begin(), []);

  const isFresh = last?.key === key;
  return {
    fit,
    cancel: fitting.cancel,
    share: fitting.busy ? share : null,
    /** A fit that found nothing leaves no trace in the scenario, but still has its report. */
    isShown: hasFit || isFresh,
    report: last?.report,
    isFresh,
    wasCutBack: isFresh && last.wasCutBack,
    failure: fitting.failure || (hasFit && !isFresh ? judging.failure : ''),
  };
}
