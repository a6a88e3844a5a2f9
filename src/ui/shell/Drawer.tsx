import {
  ChartLine,
  ChartNoAxesColumn,
  ChevronsDown,
  ChevronsUp,
  Flame,
  Lightbulb,
  List,
  Pencil,
  Scale,
  Users as UsersIcon,
  type LucideIcon,
} from 'lucide-react';
import type { ComponentType } from 'react';
import { useState } from 'react';
import type { Drawer as DrawerTab } from '../../scenario/fields/view';
import { Transport } from '../features/playback/Transport';
import '../features/tables/tables.css';
import { onDemand } from '../shared/on-demand';
import { FEW_JOBS } from '../state/arrangement';
import { changeView, useScenario } from '../state/scenario';
import { IconButton } from '../widgets/IconButton';
// The job list is not fetched on demand, since the keys that follow "/" must reach its search.
import { JobList } from '../features/tables/JobList';

const Charts = onDemand(async () => (await import('../features/charts/Charts')).Charts);
const Compare = onDemand(async () => (await import('../features/compare/Compare')).Compare);
const Changes = onDemand(async () => (await import('../features/changes/Changes')).Changes);
const Episodes = onDemand(async () => (await import('../features/congestion/Episodes')).Episodes);
const Users = onDemand(async () => (await import('../features/congestion/Users')).Users);
const Editor = onDemand(async () => (await import('../features/edit/Editor')).Editor);
const Metrics = onDemand(async () => (await import('../features/tables/Metrics')).Metrics);

const TABS: { tab: DrawerTab; title: string; icon: LucideIcon; content: ComponentType }[] = [
  { tab: 'metrics', title: 'Metrics', icon: ChartNoAxesColumn, content: Metrics },
  { tab: 'jobs', title: 'Jobs', icon: List, content: JobList },
  { tab: 'charts', title: 'Charts', icon: ChartLine, content: Charts },
  { tab: 'compare', title: 'Compare', icon: Scale, content: Compare },
  { tab: 'changes', title: 'What helps?', icon: Lightbulb, content: Changes },
  { tab: 'episodes', title: 'Episodes', icon: Flame, content: Episodes },
  { tab: 'users', title: 'Users', icon: UsersIcon, content: Users },
  { tab: 'edit', title: 'Edit', icon: Pencil, content: Editor },
];

const FOR_MANY_JOBS: DrawerTab[] = ['changes', 'episodes', 'users'];

export function Drawer() {
  const open = useScenario((scenario) => scenario.view.drawer);
  const Content = TABS.find(({ tab }) => tab === open)?.content;
  // A handful of jobs has no congestion to look for or to relieve, and no crowd of users.
  const isFew = useScenario(({ trace }) => trace.count <= FEW_JOBS);
  const tabs = TABS.filter(({ tab }) => !isFew || tab === open || !FOR_MANY_JOBS.includes(tab));
  const [tall, setTall] = useState(false);
  return (
    <footer className={tall && open ? 'footer footer-tall' : 'footer'}>
      <div className="bar drawer-bar" data-crowded={!isFew}>
        <Transport />
        <span className="divider" />
        {tabs.map(({ tab, title, icon: Icon }) => (
          <button
            key={tab}
            className="button quiet"
            title={title}
            aria-expanded={open === tab}
            onClick={() => changeView({ drawer: open === tab ? null : tab })}
          >
            <Icon size={15} aria-hidden />
            <span>{title}</span>
          </button>
        ))}
        {open && (
          <IconButton
            label={tall ? 'Shorter drawer' : 'Taller drawer'}
            icon={tall ? ChevronsDown : ChevronsUp}
            onClick={() => setTall(!tall)}
          />
        )}
      </div>
      {Content && (
        <div className={`drawer drawer-${open}`}>
          <Content />
        </div>
      )}
    </footer>
  );
}
