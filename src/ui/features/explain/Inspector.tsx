import { changeView, useScenario } from '../../state/scenario';
import { useThrottledPlayhead } from '../../state/throttled-playhead';
import { useVocabulary } from '../../state/vocabulary';
import { Segmented } from '../../widgets/Segmented';
import './inspector.css';
import { MomentPanel } from './MomentPanel';
import { SelectedJob } from './SelectedJob';

/** The side panel of explanations. It takes room from the schedules only while it has something to say. */
export function Inspector() {
  const selection = useScenario((scenario) => scenario.selection);
  const hasPlayhead = useThrottledPlayhead(({ playhead }) => playhead !== null);
  const panel = useScenario((scenario) => scenario.view.panel);
  const { shortJobName } = useVocabulary();
  if (!selection && !hasPlayhead) return null;
  return (
    <aside className="inspector" aria-label="Details">
      {selection && hasPlayhead && (
        <Segmented
          label="Details of"
          options={{ moment: 'What happened', job: `Job ${shortJobName(selection.id)}` }}
          value={panel}
          onChange={(panel) => changeView({ panel })}
        />
      )}
      {!selection && <h2 className="inspector-title">What happened</h2>}
      {selection && (panel === 'job' || !hasPlayhead) ? (
        <SelectedJob job={selection} />
      ) : (
        <MomentPanel />
      )}
    </aside>
  );
}
