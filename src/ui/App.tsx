import { Minimize } from 'lucide-react';
import type { ComponentType, CSSProperties } from 'react';
import type { Page } from '../scenario/view';
import { isEmbedded } from './address/embed';
import { Player } from './address/Player';
import './app.css';
import { IconButton } from './controls/IconButton';
import { onDemand } from './controls/on-demand';
import { Announcer } from './explain/Announcer';
import { Header } from './header/Header';
import { Heading } from './header/Heading';
import { DropTarget } from './import/DropTarget';
import { Notices } from './import/Notices';
import { useAsked } from './import/open';
import { useAwaited } from './import/open-scenario';
import { Inspector } from './inspector/Inspector';
import { useKeyScope } from './keys/scope';
import { HoverCard } from './panes/HoverCard';
import { Legend } from './panes/Legend';
import { Panes } from './panes/Panes';
import { stepEvent } from './playback/playhead';
import { Sidebar } from './sidebar/Sidebar';
import { useChrome } from './state/chrome';
import { togglePresenting } from './state/presenting';
import { useScenario } from './state/scenario';
import { Drawer } from './tables/Drawer';
import { Overview } from './timeline/Overview';
import { Toolbar } from './timeline/Toolbar';

const ColumnPicker = onDemand(
  async () => (await import('./import/ColumnPicker')).ColumnPicker,
  'overlay',
);
const ImportReport = onDemand(
  async () => (await import('./import/ImportReport')).ImportReport,
  'overlay',
);
const StoredTraces = onDemand(
  async () => (await import('./import/StoredTraces')).StoredTraces,
  'overlay',
);
const TraceNeeded = onDemand(
  async () => (await import('./import/TraceNeeded')).TraceNeeded,
  'overlay',
);
const HelpDialog = onDemand(async () => (await import('./keys/HelpDialog')).HelpDialog, 'overlay');
const PolicyPicker = onDemand(
  async () => (await import('./picker/PolicyPicker')).PolicyPicker,
  'overlay',
);

function Dialogs() {
  const isAwaiting = useAwaited(({ awaited }) => awaited !== null);
  const isAsking = useAsked(({ asked }) => asked !== null);
  const dialog = useChrome((chrome) => chrome.dialog);
  return (
    <>
      {dialog === 'report' && <ImportReport />}
      {dialog === 'help' && <HelpDialog />}
      {dialog === 'stored' && <StoredTraces />}
      {dialog === 'policy' && <PolicyPicker />}
      {isAsking && <ColumnPicker />}
      {isAwaiting && <TraceNeeded />}
    </>
  );
}

const CodePanel = onDemand(async () => (await import('./code/CodePanel')).CodePanel);
const Author = onDemand(async () => (await import('./lessons/author/Author')).Author);

function Explore() {
  const tool = useScenario((scenario) => scenario.view.tool);
  useKeyScope({ schedules: true, turn: stepEvent });
  return (
    <>
      <div className="workspace">
        {tool === 'code' && <CodePanel />}
        {tool === 'lesson' && <Author />}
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
  lessons: onDemand(async () => (await import('./lessons/LessonsPage')).LessonsPage),
  papers: onDemand(async () => (await import('./papers/PapersPage')).PapersPage),
};

function Workspace({ presenting }: { presenting: boolean }) {
  const Content = PAGE_CONTENTS[useScenario((scenario) => scenario.view.page)];
  return (
    <>
      {presenting ? (
        <IconButton
          label="Stop presenting"
          keys="P"
          icon={Minimize}
          className="stop-presenting"
          onClick={togglePresenting}
        />
      ) : (
        <Header />
      )}
      <Content />
    </>
  );
}

export function App() {
  const magnification = useChrome((chrome) => chrome.magnification);
  const presenting = magnification !== null;
  return (
    <>
      <div
        className={presenting ? 'app presenting' : 'app'}
        style={{ '--magnification': magnification } as CSSProperties}
      >
        {isEmbedded ? <Player /> : <Workspace presenting={presenting} />}
      </div>
      <HoverCard />
      <Notices />
      <DropTarget />
      <Dialogs />
      <div className="popups" role="region" aria-label="Menus" />
      <Announcer />
    </>
  );
}
