import { useEffect } from 'react';
import { counted, formatCount } from '../../../base/format';
import { archiveLogWithHash, noticeOf } from '../../../workload/archive';
import { describeMachine, describeMerging } from '../../../workload/describe-machine';
import { OVERRUN_RULES } from '../../../workload/settings/settings';
import {
  describeLines,
  describeWorkShare,
  NOTE_REASONS,
  type ImportNote,
} from '../../../workload/trace/notes';
import { inUnit } from '../../../workload/trace/vocabulary';
import { LimitField } from '../../shared/LimitField';
import { showDialog } from '../../state/chrome';
import { useOwnSize, useSummary } from '../../state/results';
import { changeSettings, useScenario } from '../../state/scenario';
import { useMachineNotes } from '../../state/storage/machine';
import { CommitField } from '../../widgets/CommitField';
import { Dialog } from '../../widgets/Dialog';
import { parseProcessors } from '../../widgets/parse-processors';
import { Select } from '../../widgets/Select';
import { titlesOf } from '../../widgets/titles';
import { rememberChoices } from '../../workers/opening/read-again';
import { ColumnTable, TimeZone } from './ColumnTable';
import { CountIn, Edges, Filters, WhatIsLeftOut } from './LogSettings';

const LINES_AT_FIRST = 6;

function setProcessors(text: string): string | void {
  const { trace } = useScenario.getState();
  const processors = parseProcessors(text);
  if (typeof processors === 'string') return processors;
  if (trace.narrowest > processors) return 'No job would fit on so few.';
  changeSettings({ processors });
}

function NoteRow({ note }: { note: ImportNote }) {
  const { effect, text } = NOTE_REASONS[note.reason];
  const brief = describeLines(note, LINES_AT_FIRST);
  return (
    <tr>
      <td className="report-count">{formatCount(note.count)}</td>
      <td className={`report-${effect}`}>{effect}</td>
      <td>{text + describeWorkShare(note)}</td>
      <td className="muted report-lines">
        {note.count <= LINES_AT_FIRST ? (
          brief
        ) : (
          <details>
            <summary>{brief}</summary>
            {describeLines(note, Infinity)}
          </details>
        )}
      </td>
    </tr>
  );
}

export function ImportReport() {
  const summary = useSummary();
  const settings = useScenario((scenario) => scenario.settings);
  const ownSize = useOwnSize();
  const unit = useScenario((scenario) => scenario.trace.counts);
  const log = useScenario(
    ({ source }) => source.kind === 'trace' && archiveLogWithHash(source.hash),
  );
  const { origin } = useMachineNotes();
  useEffect(rememberChoices, []);
  if (!summary) return null;
  const { name, read, skipped, notes, machine } = summary.report;
  return (
    <Dialog title="Import report" onClose={() => showDialog(null)}>
      <p>
        <strong>{name}</strong>: {counted(read, 'job')} read, {formatCount(skipped)} skipped,{' '}
        {formatCount(summary.count)} simulated.
      </p>
      {log && <p className="muted fine-print">{noticeOf(log)}</p>}
      {notes.length === 0 ? (
        <p className="muted">Nothing was skipped or altered.</p>
      ) : (
        <table className="report-notes">
          <thead className="unseen">
            <tr>
              <th>Count</th>
              <th>Effect</th>
              <th>Reason</th>
              <th>Lines</th>
            </tr>
          </thead>
          <tbody>
            {notes.map((note) => (
              <NoteRow key={note.reason} note={note} />
            ))}
          </tbody>
        </table>
      )}
      <h3>Machine</h3>
      <p>
        {describeMachine(machine, unit)}.{' '}
        <button className="link" onClick={() => showDialog('machine')}>
          Show the machine
        </button>
      </p>
      {settings.processors === null &&
        origin?.map((line) => (
          <p key={line} className="wraps">
            {line}
          </p>
        ))}
      <p className="report-altered wraps">{describeMerging(summary.report, unit)}</p>
      <div className="report-row">
        <label htmlFor="machine-size">
          {inUnit(summary.parts ? 'Processors, as one pool' : 'Processors', unit)}
        </label>
        <CommitField
          id="machine-size"
          size={9}
          inputMode="numeric"
          value={String(settings.processors ?? machine.processors)}
          onCommit={setProcessors}
        />
        {settings.processors !== null && (
          <button className="link" onClick={() => changeSettings({ processors: null })}>
            Back to {settings.machine ? 'the described machine' : formatCount(ownSize)}
          </button>
        )}
        <CountIn />
      </div>
      <TimeZone />
      <Edges />
      <Filters />
      <h3>Time limits</h3>
      <div className="report-row">
        <LimitField
          name="defaultLimit"
          label="A job with none asks for"
          placeholder="its true runtime"
        />
      </div>
      <div className="report-row">
        <Select
          label="If a job runs past its estimate"
          options={titlesOf(OVERRUN_RULES)}
          value={settings.overrun ?? summary.report.overrun}
          onChange={(overrun) => changeSettings({ overrun })}
        />
      </div>
      <ColumnTable />
      <WhatIsLeftOut />
    </Dialog>
  );
}
