import { useState } from 'react';
import { withChanges } from '../../../policies/spec';
import { MAX_PANES } from '../../../scenario/fields/limits';
import { showDialog, useChrome } from '../../state/chrome';
import { addPane, setSpec, usePanes, type NamedPane } from '../../state/panes';
import { Dialog } from '../../widgets/Dialog';
import { unlessRefused } from '../../widgets/unless-refused';
import { ChangeFields } from './ChangeFields';
import './pane-changes.css';

const close = () => showDialog(null);

function Form({ pane, hasRoom }: { pane: NamedPane; hasRoom: boolean }) {
  const [changes, setChanges] = useState(pane.policy.changes);
  const policy = withChanges(pane.policy, changes);
  const confirming = (apply: (spec: string) => void) =>
    unlessRefused('.pane-changes', () => {
      apply(policy.written);
      close();
    });
  // A pane with no changes is most often today's, which a change is to be set beside.
  const addsFirst = hasRoom && pane.policy.changes.length === 0;
  return (
    <Dialog title={`Machine and rules of ${pane.name}`} className="pane-changes" onClose={close}>
      <div className="pane-changes-fields">
        <ChangeFields changes={changes} onChange={setChanges} />
      </div>
      <div className="pane-changes-foot">
        <code className="ellipsis muted" title="The same text names this pane on the command line.">
          {policy.label}
        </code>
        <button
          className={addsFirst ? 'button' : 'button primary'}
          onClick={confirming((spec) => setSpec(pane.id, spec))}
        >
          Apply to this pane
        </button>
        <button
          className={addsFirst ? 'button primary' : 'button'}
          disabled={!hasRoom}
          onClick={confirming((spec) => addPane(spec, pane.id))}
        >
          Add as a new pane
        </button>
      </div>
    </Dialog>
  );
}

/** Sets how one pane differs from the others in its machine or its rules. */
export function PaneChanges() {
  const id = useChrome(({ pickingFor }) => pickingFor);
  const panes = usePanes();
  const pane = panes.find((each) => each.id === id);
  return pane ? <Form pane={pane} hasRoom={panes.length < MAX_PANES} /> : null;
}
