import { FolderOpen } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted, formatBytes } from '../../../base/format';
import { withSource } from '../../../scenario/scenario';
import type { HostedLog, SiteCatalogue } from '../../../services/importer/catalogue';
import {
  ARCHIVE,
  ARCHIVE_LOGS,
  ARCHIVE_TERMS,
  archiveLogWithHash,
  creditOf,
  type ArchiveLog,
} from '../../../workload/archive';
import { GetLog } from '../../shared/GetLog';
import { showDialog } from '../../state/chrome';
import { useScenario } from '../../state/scenario';
import { useSiteCatalogue } from '../../state/site-catalogue';
import { listStoredTraces, type StoredTrace } from '../../state/storage/stored-traces';
import { Dialog } from '../../widgets/Dialog';
import { useImporting } from '../../workers/importer';
import { askForFile } from '../../workers/opening/file-input';
import { onInferredMachine } from '../../workers/opening/inferred-machine';
import { openFile } from '../../workers/opening/open';
import { openScenario } from '../../workers/opening/open-scenario';
import { openStoredTrace } from '../../workers/opening/read-again';
import './real-logs.css';

const close = () => showDialog(null);

function Row({ log, children }: { log: ArchiveLog | HostedLog; children: ReactNode }) {
  const known = archiveLogWithHash(log.hash);
  const size = `${counted(log.jobs, 'job')} on ${counted(log.processors, 'processor')}`;
  return (
    <li aria-label={log.name}>
      <div>
        <h3 className="wraps">{known ? `${known.site}, ${known.years}` : log.name}</h3>
        <p>{known ? `${known.machine}, ${size}. ${known.goodFor}` : size}</p>
        {known && (
          <p className="muted fine-print">
            <a
              className="link"
              href={`${ARCHIVE}${known.folder}/`}
              target="_blank"
              rel="noreferrer"
            >
              {known.name}
            </a>{' '}
            · {creditOf(known)}
          </p>
        )}
      </div>
      {children}
    </li>
  );
}

function OpenButton({ detail, onClick }: { detail: string; onClick: () => Promise<void> }) {
  return (
    <button className="button" onClick={() => void onClick()}>
      <FolderOpen size={15} aria-hidden />
      Open <span className="muted">{detail}</span>
    </button>
  );
}

function HostedLogs({ logs }: { logs: HostedLog[] }) {
  const open = async ({ name, hash }: HostedLog) => {
    close();
    const source = { kind: 'trace', name, hash } as const;
    await openScenario(withSource(useScenario.getState(), source));
    const opened = useScenario.getState();
    if (opened.source === source) useScenario.setState(onInferredMachine(opened, opened.trace));
  };
  return (
    <ul className="real-logs">
      {logs.map((log) => (
        <Row key={log.hash} log={log}>
          <OpenButton detail={formatBytes(log.bytes)} onClick={() => open(log)} />
        </Row>
      ))}
    </ul>
  );
}

function ArchiveLogs({ site, stored }: { site: SiteCatalogue; stored: StoredTrace[] }) {
  const logs = ARCHIVE_LOGS.filter((log) => !site.logs.some(({ hash }) => hash === log.hash));
  return (
    <>
      <p className="muted">
        {site.relays
          ? 'One click downloads a log from Dror Feitelson’s Parallel Workloads Archive, checks it and keeps it in this browser.'
          : 'These are in Dror Feitelson’s Parallel Workloads Archive. Download one, then drop the file on this page or '}
        {!site.relays && (
          <button className="link" onClick={askForFile}>
            choose it.
          </button>
        )}
      </p>
      <ul className="real-logs">
        {logs.map((log) => {
          const kept = stored.find(({ hash }) => hash === log.hash);
          return (
            <Row key={log.hash} log={log}>
              {kept ? (
                <OpenButton detail="kept here" onClick={() => openStoredTrace(kept)} />
              ) : (
                <GetLog
                  {...{ log, site }}
                  action="Download and open"
                  onFile={(file) => void openFile(file.name, file)}
                />
              )}
            </Row>
          );
        })}
      </ul>
    </>
  );
}

export function RealLogs() {
  const site = useSiteCatalogue();
  const [stored, setStored] = useState<StoredTrace[]>();
  useEffect(() => void listStoredTraces().then((traces) => setStored(traces ?? [])), []);
  // However a file comes, whether downloaded, chosen or dropped, the list makes way for it.
  useEffect(
    () => useImporting.subscribe((now, before) => now.importing && !before.importing && close()),
    [],
  );
  if (!site || !stored) return null;
  return (
    <Dialog title="Open a real log" className="real-logs-dialog" onClose={close}>
      {site.logs.length === 0 ? (
        <ArchiveLogs {...{ site, stored }} />
      ) : (
        <>
          <HostedLogs logs={site.logs} />
          <details>
            <summary>More logs, from the Parallel Workloads Archive</summary>
            <ArchiveLogs {...{ site, stored }} />
          </details>
        </>
      )}
      <p className="muted fine-print">If you publish work on the archive’s logs: {ARCHIVE_TERMS}</p>
    </Dialog>
  );
}
