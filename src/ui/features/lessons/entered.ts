/** What a learner has entered for a question, until it is marked. */
import { useMemo } from 'react';
import * as z from 'zod/mini';
import type { Step } from '../../../scenario/lesson';
import { hashOf } from '../../state/drafts/drafts';
import { createKept, useKept } from '../../state/kept';

const enteredSchema = z.object({
  /** `null` stands for a part that has no answer yet. */
  answer: z.array(z.nullable(z.number())),
  /** The text behind an answer that is a time. */
  typed: z.string(),
});
export type Entered = z.infer<typeof enteredSchema>;

export const NOTHING_ENTERED: Entered = { answer: [], typed: '' };

const kept = createKept('answer', enteredSchema, NOTHING_ENTERED);

export function useEntered({ text, question }: Step) {
  const subject = useMemo(() => hashOf({ text, question }), [text, question]);
  return useKept(kept, subject);
}
