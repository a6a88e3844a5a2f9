import { useState } from 'react';
import type { Marked } from '../../../lessons/check';
import { countOfOpenings } from '../../state/scenario';

/** What the learner has done in the step that is open. */
export interface Attempt {
  /** Tells attempts apart, so that each has a form of its own. */
  number: number;
  marked: Marked | null;
}

const fresh = (): Attempt => ({ number: countOfOpenings(), marked: null });

/** Opening a step, even the same one, begins a new attempt. */
export function useAttempt(): [Attempt, (change: Partial<Attempt>) => void] {
  const [attempt, setAttempt] = useState(fresh);
  const current = attempt.number === countOfOpenings() ? attempt : fresh();
  if (current !== attempt) setAttempt(current);
  return [current, (change) => setAttempt((now) => ({ ...now, ...change }))];
}
