import { Minimize } from 'lucide-react';
import type { ComponentType, CSSProperties } from 'react';
import type { Page } from '../scenario/view';
import { isEmbedded } from './address/embed';
import { Player } from './address/Player';
import './app.css';
import { IconButton } from './controls/IconButton';
import { onDemand } from './controls/on-demand';
import { Dialogs } from './Dialogs';
import { Announcer } from './explain/Announcer';
import { Explore } from './Explore';
import { Header } from './header/Header';
import { DropTarget } from './import/DropTarget';
import { Notices } from './import/Notices';
import './pages.css';
import { HoverCard } from './panes/HoverCard';
import './presenting.css';
import { useChrome } from './state/chrome';
import { togglePresenting } from './state/presenting';
import { useScenario } from './state/scenario';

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
