import { Plus } from 'lucide-react';
import { POLICIES } from '../../policies/registry';
import { MAX_PANES } from '../../scenario/scenario';
import { Menu, MenuItem } from '../controls/Menu';
import { useChrome } from '../state/chrome';
import { addPane, usePanes } from '../state/panes';
import { PolicySection } from './PolicySection';
import './sidebar.css';
import { WorkloadSection } from './WorkloadSection';

export function Sidebar() {
  const panes = usePanes();
  const open = useChrome((chrome) => chrome.sidebar);
  const addButton = (
    <button className="button" disabled={panes.length >= MAX_PANES}>
      <Plus size={15} aria-hidden />
      Add policy
    </button>
  );
  return (
    <aside className="sidebar" aria-label="Settings" hidden={!open}>
      <WorkloadSection />
      {panes
        .filter((pane) => Object.keys(pane.policy.values).length > 0)
        .map((pane) => (
          <PolicySection key={pane.id} pane={pane} />
        ))}
      <div className="sidebar-section">
        <Menu trigger={addButton}>
          {POLICIES.map(({ id, title, summary }) => (
            <MenuItem key={id} title={title} detail={summary} onSelect={() => addPane(id)} />
          ))}
        </Menu>
      </div>
    </aside>
  );
}
