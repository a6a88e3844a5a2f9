import { useState } from 'react';
import { counted, formatCount } from '../../base/format';
import { scenarioOfDifference } from '../../scenario/counterexample';
import { openScenario } from '../import/open-scenario';
import { PolicyOptions } from '../picker/PolicyOptions';
import { useWork } from '../runs/use-work';
import { useScenario, type OpenScenario } from '../state/scenario';

interface Result {
  spec: string;
  against: string;
  text: string;
  /** The jobs that the text calls open, if it speaks of any. */
  trace?: OpenScenario['trace'];
}

export function CheckAgainst({ spec }: { spec: string }) {
  const [against, setAgainst] = useState('easy');
  const [result, setResult] = useState<Result>({ spec, against, text: '' });
  const trace = useScenario((scenario) => scenario.trace);
  const holds =
    result.spec === spec && result.against === against && (result.trace ?? trace) === trace;
  const { begin, cancel, busy, failure } = useWork();

  async function check() {
    const searched = await begin(undefined, (laboratory) =>
      laboratory.counterexample(spec, against),
    );
    if (!searched) return;
    const { found, tried, mostJobs } = searched;
    const text = found
      ? `${found.failure ? 'It fails' : 'They differ'} on ${counted(found.source.jobs.length, 'job')}, which are now open. Back returns to your own.`
      : `They agree on ${formatCount(tried)} workloads of up to ${mostJobs} jobs. That is not a proof.`;
    if (!found) return setResult({ spec, against, text });
    const scenario = scenarioOfDifference(found, spec, against);
    await openScenario({ ...scenario, view: { ...scenario.view, tool: 'code' } });
    setResult({ spec, against, text, trace: useScenario.getState().trace });
  }

  return (
    <div className="check-against">
      <button
        className="button"
        title="Searches for the smallest workload on which the two differ."
        onClick={busy ? cancel : () => void check()}
      >
        {busy ? 'Cancel' : 'Check against'}
      </button>
      <select
        className="field"
        aria-label="Policy to check against"
        value={against}
        onChange={({ target }) => setAgainst(target.value)}
      >
        <PolicyOptions suits={({ jobModel, needsDeadlines }) => !jobModel && !needsDeadlines} />
      </select>
      <p role="status" aria-busy={busy}>
        {busy ? 'Searching…' : failure || (holds && result.text)}
      </p>
    </div>
  );
}
