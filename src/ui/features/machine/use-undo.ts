import { useEffect, useRef, useState } from 'react';
import { useScenario, type OpenScenario } from '../../state/scenario';
import { withMachineOf } from '../../state/storage/machine';

/** The way to take back the last change to the machine, of those made while the editor has been open. */
export function useUndo(): (() => void) | undefined {
  const [earlier, setEarlier] = useState<OpenScenario[]>([]);
  const isUndoing = useRef(false);
  useEffect(
    () =>
      useScenario.subscribe((now, before) => {
        if (now.trace !== before.trace) setEarlier([]);
        else if (!isUndoing.current && now.settings.machine !== before.settings.machine)
          setEarlier((all) => [...all, before]);
      }),
    [],
  );
  const last = earlier.at(-1);
  if (!last) return undefined;
  return () => {
    isUndoing.current = true;
    useScenario.setState((now) => withMachineOf(now, last));
    isUndoing.current = false;
    setEarlier(earlier.slice(0, -1));
  };
}
