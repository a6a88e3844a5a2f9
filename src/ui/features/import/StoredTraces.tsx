import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { counted, formatBytes } from '../../../base/format';
import { showDialog } from '../../state/chrome';
import { forgetSubject } from '../../state/kept';
import {
  listStoredTraces,
  removeStoredTrace,
  type StoredTrace,
} from '../../state/storage/stored-traces';
import { Dialog } from '../../widgets/Dialog';
import { IconButton } from '../../widgets/IconButton';
import { openStoredTrace } from '../../workers/opening/read-again';

export function StoredTraces() {
  const [traces, setTraces] = useState<StoredTrace[] | null>();
  useEffect(() => void listStoredTraces().then(setTraces), []);
  const open = (trace: StoredTrace) => {
    showDialog(null);
    void openStoredTrace(trace);
  };
  const remove = ({ hash, name }: StoredTrace) => {
    forgetSubject(name);
    void removeStoredTrace(hash).then(listStoredTraces).then(setTraces);
  };
  return (
    <Dialog title="Stored traces" onClose={() => showDialog(null)}>
      <p className="muted">
        {traces === null
          ? 'This browser does not let the page store anything, so after a reload a trace must be opened again.'
          : 'Traces that you open are kept in this browser, so that a reload or a link can find them. They are sent nowhere.'}
      </p>
      {traces?.length === 0 && <p>None is stored.</p>}
      <ul className="stored-traces">
        {traces?.map((trace) => (
          <li key={trace.hash}>
            <button className="link ellipsis" onClick={() => open(trace)}>
              {trace.name}
            </button>
            <span className="muted">
              {counted(trace.jobs, 'job')} · {formatBytes(trace.file.size)} ·{' '}
              {new Date(trace.openedAt).toLocaleDateString()}
            </span>
            <IconButton
              label={`Remove ${trace.name}`}
              icon={Trash2}
              onClick={() => remove(trace)}
            />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
