import { Plus } from 'lucide-react';
import { MAX_PANES } from '../../../scenario/fields/limits';
import { pickPolicy, useChrome } from '../../state/chrome';
import { usePanes } from '../../state/panes';
import { PolicySection } from './PolicySection';
import { RecordSection } from './RecordSection';
import './sidebar.css';
import { WorkloadSection } from './WorkloadSection';

export function Sidebar() {
  const panes = usePanes();
  const open = useChrome((chrome) => chrome.sidebar);
  return (
    <aside className="sidebar" aria-label="Settings" hidden={!open}>
      <WorkloadSection />
      {panes.some(({ policy }) => policy.definition.recordOf) && <RecordSection />}
      {panes.map((pane) => (
        <PolicySection key={`${pane.id} ${pane.policy.definition.id}`} pane={pane} />
      ))}
      <div className="sidebar-section">
        <button
          className="button"
          disabled={panes.length >= MAX_PANES}
          onClick={() => pickPolicy(null)}
        >
          <Plus size={15} aria-hidden />
          Add policy
        </button>
      </div>
    </aside>
  );
}
