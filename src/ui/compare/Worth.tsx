import { useState } from 'react';
import { describeYardstick } from '../../analysis/compare/yardstick';
import { useFinished } from '../runs/finished';
import { useWork } from '../runs/use-work';
import { useScenario } from '../state/scenario';
import type { Sides } from './Verdicts';

/** It takes a dozen more simulations, so it waits to be asked. */
export function Worth({ report: { metric }, baseline, other }: Sides) {
  const question = JSON.stringify([useFinished(), baseline.id, other.id, metric]);
  const [found, setFound] = useState({ question: '', text: '' });
  const { begin, cancel, busy, failure } = useWork();
  async function find() {
    const { trace, ...scenario } = useScenario.getState();
    const yardstick = await begin(trace, (laboratory) =>
      laboratory.yardstick(scenario, [baseline.spec, other.spec], metric),
    );
    if (yardstick) setFound({ question, text: describeYardstick(yardstick) });
  }
  return (
    <p role="status" aria-busy={busy}>
      {found.question === question ? (
        <strong>{found.text}</strong>
      ) : (
        <button className="link" onClick={busy ? cancel : () => void find()}>
          {busy ? 'Simulating larger machines… Cancel' : 'What is this worth in processors?'}
        </button>
      )}{' '}
      {failure}
    </p>
  );
}
