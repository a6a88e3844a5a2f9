import { useScenario } from '../state/scenario';
import './inspector.css';
import { SelectedJob } from './SelectedJob';

/** It takes room from the schedules only while it has something to say. */
export function Inspector() {
  const selection = useScenario((scenario) => scenario.selection);
  if (!selection) return null;
  return (
    <aside className="inspector" aria-label="Details">
      <SelectedJob job={selection} />
    </aside>
  );
}
