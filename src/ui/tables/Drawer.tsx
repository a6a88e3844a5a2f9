import { ChartNoAxesColumn, ChevronsDown, ChevronsUp, List, type LucideIcon } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from '../controls/IconButton';
import { showDrawer, useChrome, type DrawerTab } from '../state/chrome';
import { JobList } from './JobList';
import { MetricsTable } from './MetricsTable';
import './tables.css';

const TABS: { tab: DrawerTab; title: string; icon: LucideIcon }[] = [
  { tab: 'metrics', title: 'Metrics', icon: ChartNoAxesColumn },
  { tab: 'jobs', title: 'Jobs', icon: List },
];

export function Drawer() {
  const open = useChrome((chrome) => chrome.drawer);
  const [tall, setTall] = useState(false);
  return (
    <>
      <div className="bar drawer-bar">
        <span className="spacer" />
        {TABS.map(({ tab, title, icon: Icon }) => (
          <button
            key={tab}
            className="button quiet"
            aria-expanded={open === tab}
            onClick={() => showDrawer(open === tab ? null : tab)}
          >
            <Icon size={15} aria-hidden />
            {title}
          </button>
        ))}
        {open && (
          <IconButton
            label={tall ? 'Shorter table' : 'Taller table'}
            icon={tall ? ChevronsDown : ChevronsUp}
            onClick={() => setTall(!tall)}
          />
        )}
      </div>
      {open && (
        <div className={`drawer ${tall ? 'drawer-tall' : ''}`}>
          {open === 'metrics' ? <MetricsTable /> : <JobList />}
        </div>
      )}
    </>
  );
}
