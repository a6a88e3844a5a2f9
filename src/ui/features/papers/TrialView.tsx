import { useState } from 'react';
import { counted } from '../../../base/format';
import type { PaperId } from '../../../policies/framework/definition/citations';
import { describeJobs } from '../../../reproduction/framework/describe';
import type { Trial } from '../../../reproduction/framework/experiment';
import type { LogName } from '../../../reproduction/framework/logs';
import { judge } from '../../../reproduction/framework/verdicts';
import { archiveLogNamed, creditOf, fileOf } from '../../../workload/archive';
import { GetLog } from '../../shared/GetLog';
import { useSiteCatalogue } from '../../state/site-catalogue';
import { Claims } from './Claims';
import { FindingChart } from './FindingChart';
import { LogChooser } from './LogChooser';
import { offerLog, useLogs } from './logs';
import { useTrial } from './use-trial';

function LogNeeded({ name }: { name: LogName }) {
  const log = archiveLogNamed(name);
  const site = useSiteCatalogue();
  return (
    <div className="placeholder">
      <p>
        This needs <strong>{fileOf(log)}</strong>, from the Parallel Workloads Archive. It stays on
        this computer.
      </p>
      {site && (
        <GetLog
          {...{ log, site }}
          action="Download and run"
          onFile={(file) => void offerLog(name, file)}
        />
      )}
      <LogChooser name={name} />
      <p className="fine-print">{creditOf(log)}</p>
    </div>
  );
}

export function TrialView({
  paper,
  index,
  trial,
}: {
  paper: PaperId;
  index: number;
  trial: Trial;
}) {
  const log = useLogs((logs) => (trial.log ? logs[trial.log] : undefined));
  const [wanted, setWanted] = useState(!trial.long);
  const { findings, failure, running, runs } = useTrial({
    paper,
    index,
    trial,
    log: log?.trace,
    wanted,
  });

  function picture() {
    if (findings)
      return findings.charts.map((chart) => (
        <FindingChart key={chart.title} {...{ chart, paper }} jobs={describeJobs(trial)} />
      ));
    if (trial.log && !log) return <LogNeeded name={trial.log} />;
    if (failure)
      return (
        <p className="placeholder" role="alert">
          {failure}
        </p>
      );
    return (
      <div className="placeholder">
        {running && <progress aria-label="Running the experiment" />}
        {running
          ? `${counted(runs, 'simulation')} so far`
          : trial.long && 'This one takes a minute or two.'}
        <button className="button" onClick={() => setWanted(!wanted)}>
          {running ? 'Cancel' : 'Run'}
        </button>
      </div>
    );
  }

  return (
    <section className="sheet trial" aria-label={trial.title} aria-busy={running}>
      <h3>
        {trial.title} {trial.standsInFor && <span className="verdict">stand-in</span>}
      </h3>
      <p className="muted">
        {describeJobs(trial)} {trial.method}
      </p>
      {trial.log && log?.known === false && (
        <>
          <p className="field-problem">
            Run on {log.trace.name}, which is not the copy of that log that we know.
          </p>
          <LogChooser name={trial.log} />
        </>
      )}
      <div className="trial-body">
        <div className="trial-charts">{picture()}</div>
        <Claims checks={judge(trial, findings)} running={running} />
      </div>
    </section>
  );
}
