/** What has been set in the picker and not yet applied. */
import { useMemo } from 'react';
import * as z from 'zod/mini';
import { parsePolicy, type ChosenPolicy } from '../../../policies/spec';
import { hashOf } from '../../state/drafts/drafts';
import { createKept, keep, keptValue, useKept } from '../../state/kept';

const pickingSchema = z.object({
  /** The spec of each policy that was looked at. The chosen one is last. */
  specs: z.array(z.string()),
  /** A typed spec that was refused. */
  refused: z.optional(z.object({ text: z.string(), over: z.string(), problem: z.string() })),
  /** A slurm.conf that was pasted, and what the model leaves out of it. */
  conf: z.string(),
  ignored: z.array(z.string()),
});
type Picking = z.infer<typeof pickingSchema>;

const kept = createKept<Picking>('picker', pickingSchema, { specs: [], conf: '', ignored: [] });

/** A stored spec may be from a newer release. */
function policiesOf(specs: string[]): ChosenPolicy[] {
  return specs.flatMap((spec) => {
    try {
      return parsePolicy(spec);
    } catch {
      return [];
    }
  });
}

/** `spec` is that of the pane being changed. Without one, a pane is being added. */
export function usePicking(spec?: string) {
  const subject = spec === undefined ? '' : hashOf(spec);
  const [{ specs, ...picking }] = useKept(kept, subject);
  return {
    ...picking,
    seen: useMemo(() => policiesOf(specs), [specs]),
    change: (change: Partial<Picking>) =>
      keep(kept, subject, { ...keptValue(kept, subject), ...change }),
    forget: () => keep(kept, subject, kept.initial),
  };
}
