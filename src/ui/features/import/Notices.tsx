import { TriangleAlert, X } from 'lucide-react';
import { dismissNotice, useShownNotice, type Notice } from '../../state/notice';
import { IconButton } from '../../widgets/IconButton';
import { useImporting } from '../../workers/importer';
import './import.css';

function LastingNotice({ kind, text, action }: Notice) {
  return (
    <div className={`card notice notice-${kind}`} role="alert">
      {kind === 'error' && <TriangleAlert size={18} aria-hidden />}
      <p>{text}</p>
      {action && (
        <button
          className="button"
          onClick={() => {
            dismissNotice();
            action.run();
          }}
        >
          {action.title}
        </button>
      )}
      <IconButton label="Dismiss" icon={X} onClick={dismissNotice} />
    </div>
  );
}

export function Notices() {
  const notice = useShownNotice();
  const { importing } = useImporting();
  return (
    <div className="notices" role="region" aria-label="Notices">
      {importing && (
        <div className="card notice notice-progress">
          <p>
            {importing.doing ?? 'Reading'} {importing.name}
          </p>
          <progress aria-label="Reading" value={importing.share ?? undefined} />
          <button className="button" onClick={importing.cancel}>
            Cancel
          </button>
        </div>
      )}
      {notice && notice.kind !== 'hint' && <LastingNotice {...notice} />}
      <div role="status">
        {notice?.kind === 'hint' && <p className="card notice">{notice.text}</p>}
      </div>
    </div>
  );
}
