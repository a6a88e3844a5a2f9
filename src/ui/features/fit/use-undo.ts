import { useEffect, useRef, useState } from 'react';
import { shallow } from 'zustand/shallow';
import { countOfOpenings, useScenario, type OpenScenario } from '../../state/scenario';

/** All that a fit, or an edit of one, changes. */
const modelIn = ({
  settings,
  panes,
  baseline,
  explained,
  compared,
  maximised,
  fittedPolicy,
}: OpenScenario) => ({
  settings,
  panes,
  baseline,
  explained,
  compared,
  maximised,
  fittedPolicy,
});

/** Takes back the changes that were made while the dialog was open, last first. It is absent if there are none. */
export function useUndo(): (() => void) | undefined {
  const [earlier, setEarlier] = useState<ReturnType<typeof modelIn>[]>([]);
  const isUndoing = useRef(false);
  useEffect(() => {
    let opening = countOfOpenings();
    return useScenario.subscribe((now, before) => {
      // Back and Forward open another scenario, to which these changes do not belong.
      if (opening !== countOfOpenings()) setEarlier([]);
      else if (!isUndoing.current && !shallow(modelIn(now), modelIn(before)))
        setEarlier((models) => [...models, modelIn(before)]);
      opening = countOfOpenings();
    });
  }, []);
  if (earlier.length === 0) return undefined;
  return () => {
    isUndoing.current = true;
    useScenario.setState(earlier[earlier.length - 1]);
    isUndoing.current = false;
    setEarlier(earlier.slice(0, -1));
  };
}
