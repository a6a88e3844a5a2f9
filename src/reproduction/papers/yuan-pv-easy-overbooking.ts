/** A control for the study of Yuan, Yang, Wu and Zheng, whose figures for EASY it comes close to. */
import { NO_JOB } from '../../base/units';
import type { Machine } from '../../engine/machine/machine';
import type { Policy, Scheduler } from '../../engine/machine/scheduler';
import type { EasyDecision } from '../../policies/builtin/easy/scheduler';
import { backfillOrdering, type EasyValues } from '../../policies/builtin/easy/values';
import { backfill } from '../../policies/shared/backfilling/backfill';
import { startHeads } from '../../policies/shared/backfilling/heads';
import { Shadow } from '../../policies/shared/backfilling/shadow';
import { parsePolicy } from '../../policies/spec';

class OverbookedShadow extends Shadow {
  /** EASY subtracts from the extra processors here. */
  override admit(): void {}
}

function createScheduler(machine: Machine<EasyDecision>, values: EasyValues): Scheduler {
  const shadow = new OverbookedShadow(machine, { byArrival: true });
  const ordering = backfillOrdering(machine, values);
  return {
    pass() {
      const { queue } = machine;
      const head = startHeads(machine, queue);
      if (head === NO_JOB) return;
      shadow.reserve(head);
      const { first, next } = ordering?.arrange() ?? { first: queue.next[head], next: queue.next };
      backfill(machine, shadow, head, first, next);
    },
  };
}

/**
 * A variant of EASY, in arrival order, but with a fault: each job of a pass is offered all the extra
 * processors, although earlier ones took some. Together they can then delay the head.
 */
export function overbooking(spec: string): Policy {
  const easy = parsePolicy(spec);
  return {
    spec: `${spec}, overbooking`,
    *setUp(workload) {
      return {
        ...(yield* easy.setUp(workload)),
        createScheduler: (machine) =>
          createScheduler(machine, easy.values as unknown as EasyValues),
      };
    },
  };
}
