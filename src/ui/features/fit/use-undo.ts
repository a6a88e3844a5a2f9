import { useEffect, useEffectEvent, useRef } from 'react';
import { fitKeyOf } from '../../../scenario/fitted';
import { recordStep, redo, undo, useCanUndo } from '../../state/edit-history';
import { countOfOpenings, useScenario } from '../../state/scenario';
import { isTextField } from '../../widgets/focus';
import { siteSpec } from './use-fit';

/**
 * Makes each change to the fit a step of the page's Undo, and gives the dialog that Undo's keys. It
 * returns the way to undo the last step, if that is one of the fit.
 */
export function useUndo(): (() => void) | undefined {
  const can = useCanUndo('fit');
  const isMoving = useRef(false);
  function move(step: () => void) {
    isMoving.current = true;
    step();
    isMoving.current = false;
  }

  useEffect(() => {
    let opening = countOfOpenings();
    return useScenario.subscribe((now, before) => {
      // Back and Forward open another scenario, which is no step.
      const isEdit = opening === countOfOpenings() && !isMoving.current;
      opening = countOfOpenings();
      if (isEdit && (fitKeyOf(now) !== fitKeyOf(before) || siteSpec(now) !== siteSpec(before)))
        recordStep(before, now, 'fit');
    });
  }, []);

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, ctrlKey, metaKey, shiftKey, target } = event;
    if (key.toLowerCase() !== 'z' || !(ctrlKey || metaKey) || isTextField(target)) return;
    event.preventDefault();
    if (shiftKey ? can.redo : can.undo) move(shiftKey ? redo : undo);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener('keydown', listener, true);
    return () => removeEventListener('keydown', listener, true);
  }, []);

  return can.undo ? () => move(undo) : undefined;
}
