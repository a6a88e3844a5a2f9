import './app.css';
import { Header } from './header/Header';
import { DropTarget } from './import/DropTarget';
import { ImportReport } from './import/ImportReport';
import { Notices } from './import/Notices';
import { Inspector } from './inspector/Inspector';
import { HelpDialog } from './keys/HelpDialog';
import { HoverCard } from './panes/HoverCard';
import { Legend } from './panes/Legend';
import { Panes } from './panes/Panes';
import { Sidebar } from './sidebar/Sidebar';
import { useChrome } from './state/chrome';
import { Drawer } from './tables/Drawer';
import { Overview } from './timeline/Overview';
import { Toolbar } from './timeline/Toolbar';

function Dialogs() {
  const dialog = useChrome((chrome) => chrome.dialog);
  return (
    <>
      {dialog === 'report' && <ImportReport />}
      {dialog === 'help' && <HelpDialog />}
    </>
  );
}

export function App() {
  return (
    <div className="app">
      <Header />
      <div className="workspace">
        <Sidebar />
        <main className="stage">
          <Toolbar />
          <Overview />
          <Panes />
          <Legend />
          <Drawer />
        </main>
        <Inspector />
      </div>
      <HoverCard />
      <Notices />
      <DropTarget />
      <Dialogs />
    </div>
  );
}
