import { useState } from 'react';
import {
  describeEquivalentCapacity,
  mayBeChance,
  type EquivalentCapacity,
} from '../../../analysis/compare/equivalent-capacity';
import { inUnit } from '../../../workload/trace/vocabulary';
import { useFigureOptions } from '../../state/figures';
import { useFinished } from '../../state/finished';
import { useScenario } from '../../state/scenario';
import { useWork } from '../../workers/use-work';
import type { Sides } from './sides';

/** Finds the equivalent capacity. That takes a dozen more simulations, so it waits to be asked. */
export function EquivalentCapacityButton({ report: { metric, paired }, baseline, other }: Sides) {
  const measuring = useFigureOptions();
  const question = JSON.stringify([useFinished(), baseline.id, other.id, metric, measuring]);
  const [found, setFound] = useState<{
    question: string;
    equivalentCapacity: EquivalentCapacity;
  }>();
  const unit = useScenario((scenario) => scenario.trace.counts);
  const { verdict } = paired[metric];
  const Answer = mayBeChance(verdict) ? 'span' : 'strong';
  const { begin, cancel, busy, failure } = useWork();
  if ([baseline, other].some(({ policy }) => policy.definition.recordOf)) return null;
  async function find() {
    const { trace, ...scenario } = useScenario.getState();
    const [first, second] = [baseline, other].map(({ id, spec, state }) => ({ id, spec, state }));
    const equivalentCapacity = await begin(trace, (batch) =>
      batch.equivalentCapacity({ ...scenario, measuring }, [first, second], metric),
    );
    if (equivalentCapacity) setFound({ question, equivalentCapacity });
  }
  return (
    <p role="status" aria-busy={busy}>
      {found?.question === question ? (
        <Answer>{describeEquivalentCapacity(found.equivalentCapacity, verdict, unit)}</Answer>
      ) : (
        <button className="link" onClick={busy ? cancel : () => void find()}>
          {busy
            ? 'Simulating larger machines… Cancel'
            : inUnit('What is this worth in processors?', unit)}
        </button>
      )}{' '}
      {failure}
    </p>
  );
}
