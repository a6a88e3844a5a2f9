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
}

/** The panes, with only these controls. While `sealed`, nothing can be made to betray the future. */
export function LessonStage({ controls, sealed }: Props) {
  const shows = (control: Control) => !sealed && controls.includes(control);
  return (
    <>
      {shows('settings') && <Sidebar />}
      <div
        className="stage lesson-stage"
        data-metrics={controls.includes('metrics')}
        data-sealed={sealed}
        data-settings={shows('settings')}
      >
        {shows('toolbar') && <Toolbar />}
        <Panes />
        <Legend />
        {/* These keep their room while sealed, so that the picture stays as it is when the answer shows. */}
        {controls.includes('reasons') && (
          <div className="lesson-reasons">
            {sealed ? (
              <p className="muted">The scheduler’s reasons come with the answer.</p>
            ) : (
              <Caption fixed />
            )}
          </div>
        )}
        {controls.includes('stepping') && (
          <div className="bar drawer-bar" inert={sealed}>
            <Transport />
          </div>
        )}
      </div>
      {shows('details') && <Inspector />}
    </>
  );
}
