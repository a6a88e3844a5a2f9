import { useState } from 'react';
import { counted, formatCount } from '../../base/format';
import { scenarioOfDifference } from '../../scenario/counterexample';
import { openScenario } from '../import/open-scenario';
import { PolicyOptions } from '../picker/PolicyOptions';
import { useWork } from '../runs/use-work';

export function CheckAgainst({ spec }: { spec: string }) {
  const [against, setAgainst] = useState('easy');
  const [result, setResult] = useState({ spec, against, text: '' });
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
    setResult({ spec, against, text });
    if (!found) return;
    const scenario = scenarioOfDifference(found, spec, against);
    await openScenario({ ...scenario, view: { ...scenario.view, tool: 'code' } });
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
        {busy
          ? 'Searching…'
          : failure || (result.spec === spec && result.against === against && result.text)}
      </p>
    </div>
  );
}
