import { Download, FolderOpen } from 'lucide-react';
import { counted } from '../../../base/format';
import { archiveLogWithHash, creditOf } from '../../../workload/archive';
import { GetLog } from '../../shared/GetLog';
import { showError } from '../../state/notice';
import { useSiteCatalogue } from '../../state/site-catalogue';
import { Dialog } from '../../widgets/Dialog';
import { askForFile } from '../../workers/opening/file-input';
import {
  stopAwaiting,
  supplyDownload,
  supplyFile,
  useAwaited,
} from '../../workers/opening/open-scenario';

export function TraceNeeded() {
  const { awaited } = useAwaited();
  const site = useSiteCatalogue();
  if (!awaited || !site) return null;
  const { scenario, source, problem } = awaited;
  const { name, hash, url } = source;
  const log = archiveLogWithHash(hash);
  const chooser = (
    <button className={log ? 'button' : 'button primary'} onClick={askForFile}>
      <FolderOpen size={15} aria-hidden />
      Choose the file
    </button>
  );
  const putAside = () => {
    stopAwaiting();
    showError(`The scenario is not open, since it needs ${name}.`, {
      title: 'Supply it',
      run: () => useAwaited.setState({ awaited }),
    });
  };
  return (
    <Dialog title="This scenario needs a trace" onClose={putAside}>
      {scenario.title && <h3>{scenario.title}</h3>}
      {log ? (
        <>
          <p className="wraps">
            It was made with <strong>{log.name}</strong>, a log of the Parallel Workloads Archive:{' '}
            {counted(log.jobs, 'job')} from {log.site}, {log.years}. Download it, or choose or drop
            your copy. It stays on this computer, and is checked against the sender’s.
          </p>
          <p className="muted fine-print">{creditOf(log)}</p>
        </>
      ) : (
        <p className="wraps">
          It was made with <strong>{name}</strong>, which is too large to travel in a link. Choose
          your copy or drop it here. It stays on this computer, and is checked against the sender’s.
        </p>
      )}
      {url && (
        <p className="wraps">
          The sender says that it is at {url}. Fetching it tells that site your network address.
        </p>
      )}
      {problem && (
        <p className="field-problem wraps" role="alert">
          {problem}
        </p>
      )}
      <div className="report-row">
        {log ? (
          <GetLog
            {...{ log, site, chooser }}
            action="Download and open"
            onFile={(file) => void supplyFile(awaited, file.name, file)}
          />
        ) : (
          chooser
        )}
        {url && (
          <button className="button" onClick={() => void supplyDownload(awaited, url)}>
            <Download size={15} aria-hidden />
            Fetch from {new URL(url).host}
          </button>
        )}
      </div>
      <p className="muted wraps fine-print">SHA-256 of the unpacked file: {hash}</p>
    </Dialog>
  );
}
