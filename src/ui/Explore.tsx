import { onDemand } from './controls/on-demand';
import { Heading } from './header/Heading';
import { Inspector } from './inspector/Inspector';
import { useKeyScope } from './keys/scope';
import { Legend } from './panes/Legend';
import { Panes } from './panes/Panes';
import { stepEvent } from './playback/steps';
import { useSidebarGivesWay } from './sidebar/make-room';
import { Sidebar } from './sidebar/Sidebar';
import { useScenario } from './state/scenario';
import { Drawer } from './tables/Drawer';
import { Overview } from './timeline/Overview';
import { Toolbar } from './timeline/Toolbar';

const CodePanel = onDemand(async () => (await import('./code/CodePanel')).CodePanel);
const Author = onDemand(async () => (await import('./lessons/author/Author')).Author);

export function Explore() {
  const tool = useScenario((scenario) => scenario.view.tool);
  useSidebarGivesWay();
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
