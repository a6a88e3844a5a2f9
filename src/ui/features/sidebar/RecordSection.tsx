import { onDemand } from '../../shared/on-demand';
import { hasRecord } from '../../state/recorded';
import { useScenario } from '../../state/scenario';
import { SectionHeading } from '../../widgets/SectionHeading';
import { useUnfolded } from '../../widgets/use-unfolded';

const RealWaiting = onDemand(async () => (await import('../../shared/RealWaiting')).RealWaiting);

/** The recorded pane has no controls, so its place in the side bar says why its jobs waited. */
export function RecordSection() {
  const [open, toggle] = useUnfolded(true);
  if (!useScenario(hasRecord)) return null;
  return (
    <div className="sidebar-section" role="group" aria-label="Why jobs really waited">
      <SectionHeading title="Why jobs really waited" open={open} onToggle={toggle} />
      {open && <RealWaiting />}
    </div>
  );
}
