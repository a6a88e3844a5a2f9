import type { Control } from '../../scenario/lesson';
import { Caption } from '../explain/Caption';
import { Inspector } from '../inspector/Inspector';
import { Legend } from '../panes/Legend';
import { Panes } from '../panes/Panes';
import { Transport } from '../playback/Transport';
import { Sidebar } from '../sidebar/Sidebar';
import { Toolbar } from '../timeline/Toolbar';

interface Props {
  controls: Control[];
  sealed: boolean;
  /** With each new one, the caption gives back the room that it took. */
  step?: string;
}

/** The panes, with only these controls. While `sealed`, nothing can be made to betray the future. */
export function LessonStage({ controls, sealed, step }: Props) {
  const shows = (control: Control) => !sealed && controls.includes(control);
  return (
    <>
      {shows('settings') && <Sidebar />}
      <div
        className="stage lesson-stage"
        data-metrics={shows('metrics')}
        data-sealed={sealed}
        data-settings={shows('settings')}
      >
        {shows('toolbar') && <Toolbar />}
        <Panes />
        <Legend />
        {shows('reasons') && <Caption key={step} />}
        {shows('stepping') && (
          <div className="bar drawer-bar">
            <Transport />
          </div>
        )}
      </div>
      {shows('details') && <Inspector />}
    </>
  );
}
