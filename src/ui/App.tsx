import type { ComponentType } from 'react';
import type { Page } from '../scenario/view';
import { isEmbedded } from './address/embed';
import { Player } from './address/Player';
import './app.css';
import { onDemand } from './controls/on-demand';
import { Header } from './header/Header';
import { Heading } from './header/Heading';
import { DropTarget } from './import/DropTarget';
import { ImportReport } from './import/ImportReport';
import { Notices } from './import/Notices';
import { StoredTraces } from './import/StoredTraces';
import { TraceNeeded } from './import/TraceNeeded';
import { Inspector } from './inspector/Inspector';
import { HelpDialog } from './keys/HelpDialog';
import { HoverCard } from './panes/HoverCard';
import { Legend } from './panes/Legend';
import { Panes } from './panes/Panes';
import { PolicyPicker } from './picker/PolicyPicker';
import { Sidebar } from './sidebar/Sidebar';
import { useChrome } from './state/chrome';
import { useScenario } from './state/scenario';
import { Drawer } from './tables/Drawer';
import { Overview } from './timeline/Overview';
import { Toolbar } from './timeline/Toolbar';

function Dialogs() {
  const dialog = useChrome((chrome) => chrome.dialog);
  return (
    <>
      {dialog === 'report' && <ImportReport />}
      {dialog === 'help' && <HelpDialog />}
      {dialog === 'stored' && <StoredTraces />}
      {dialog === 'policy' && <PolicyPicker />}
      <TraceNeeded />
    </>
  );
}

function Explore() {
  return (
    <>
      <div className="workspace">
        <Sidebar />
        <main className="stage" tabIndex={-1}>
          <Heading />
          <Toolbar />
          <Overview />
          <Panes />
          <Legend />
        </main>
        <Inspector />
      </div>
      <Drawer />
    </>
  );
}

const PAGE_CONTENTS: Record<Page, ComponentType> = {
  explore: Explore,
  sweep: onDemand(async () => (await import('./sweep/SweepPage')).SweepPage),
  papers: onDemand(async () => (await import('./papers/PapersPage')).PapersPage),
};

function Workspace() {
  const Content = PAGE_CONTENTS[useScenario((scenario) => scenario.view.page)];
  return (
    <>
      <Header />
      <Content />
    </>
  );
}

export function App() {
  return (
    <div className="app">
      {isEmbedded ? <Player /> : <Workspace />}
      <HoverCard />
      <Notices />
      <DropTarget />
      <Dialogs />
    </div>
  );
}
