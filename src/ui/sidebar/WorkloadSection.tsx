import { Ellipsis } from 'lucide-react';
import { useState } from 'react';
import { shallow } from 'zustand/shallow';
import { counted, formatCount } from '../../base/format';
import type { WorkloadSummary } from '../../runner/summary';
import { settingsFor } from '../../scenario/needs';
import { NOTE_REASONS } from '../../workload/notes';
import { DEFAULT_SETTINGS } from '../../workload/settings';
import { describeFilters, leavesOutRivals, sizeNoun } from '../../workload/transforms/describe';
import { isGuessed } from '../../workload/workload';
import { IconButton } from '../controls/IconButton';
import { Slider } from '../controls/Slider';
import { useUnfolded } from '../controls/use-unfolded';
import { useSummary } from '../runs/results';
import { showDialog } from '../state/chrome';
import {
  changeSettings,
  changeView,
  showsOpeningJobs,
  useScenario,
  type OpenScenario,
} from '../state/scenario';
import { Levers } from './Levers';
import { SectionHeading } from './SectionHeading';
import { Transforms } from './Transforms';

/** In a classroom example the last arrival comes long before the work is done, so the ratio misleads. */
const FEWEST_JOBS_FOR_LOAD = 100;

function reportHeadline({ report: { notes, skipped, machine, merged } }: WorkloadSummary): string {
  const altered = notes.filter((note) => NOTE_REASONS[note.reason].effect === 'altered');
  const changes = altered.reduce((sum, note) => sum + note.count, 0);
  return [
    skipped > 0 && `${formatCount(skipped)} skipped`,
    changes > 0 && `${formatCount(changes)} altered`,
    isGuessed(machine) && 'size guessed',
    merged.length > 0 && `${merged.length} partitions merged`,
    notes.some(({ reason }) => reason === 'no-estimate') &&
      'true runtimes stand in for missing limits',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Keeps the same jobs in view, while their arrivals draw together or apart. */
function setLoadFactor(loadFactor: number, origin: number): void {
  const { view, settings } = useScenario.getState();
  const moved = (time: number) => origin + ((time - origin) * settings.loadFactor) / loadFactor;
  if (view.range) {
    const from = moved(view.range.from);
    changeView({ range: { from, to: from + view.range.to - view.range.from } });
  }
  changeSettings({ loadFactor });
}

function Load({ summary }: { summary: WorkloadSummary | null }) {
  const loadFactor = useScenario((scenario) => scenario.settings.loadFactor);
  const offered = summary && summary.count >= FEWEST_JOBS_FOR_LOAD && summary.demand.offeredLoad;
  return (
    <Slider
      label="Load"
      help="Divides the time between arrivals. The percentage is the work offered, as a share of what the machine can do."
      value={loadFactor}
      text={`×${loadFactor.toFixed(2)}${offered ? ` · ${formatCount(100 * offered)}%` : ''}`}
      min={0.25}
      max={3}
      step={0.05}
      onChange={(factor) => setLoadFactor(factor, summary?.demand.from ?? 0)}
    />
  );
}

function Filtered() {
  const filters = useScenario(({ settings, trace }) => describeFilters(settings, trace.names));
  const isAlone = useScenario(({ settings }) => leavesOutRivals(settings));
  if (!filters) return null;
  return (
    <p className={isAlone ? 'sidebar-warning wraps' : 'muted wraps'}>
      Only {filters}
      {isAlone && ', alone on the machine'}
    </p>
  );
}

/** Settings that are in use, or assumed by a policy, must be seen. */
const isAsOnFirstScreen = (scenario: OpenScenario): boolean =>
  showsOpeningJobs(scenario) && shallow(settingsFor(scenario), DEFAULT_SETTINGS);

export function WorkloadSection() {
  const summary = useSummary();
  const name = useScenario((scenario) => scenario.trace.name);
  const unit = useScenario((scenario) => scenario.trace.counts);
  const [open, toggle] = useUnfolded(!useScenario(isAsOnFirstScreen));
  const [expanded, setExpanded] = useState(false);
  const headline = summary && reportHeadline(summary);
  return (
    <div className="sidebar-section">
      <div>
        <SectionHeading title={name} open={open} onToggle={toggle}>
          <IconButton
            label="More ways to change the jobs"
            icon={Ellipsis}
            aria-expanded={expanded}
            onClick={() => setExpanded(!expanded)}
          />
        </SectionHeading>
        <p className="muted">
          {summary
            ? `${counted(summary.count, 'job')} on ${counted(summary.processors, sizeNoun(unit))}`
            : '\u00a0'}
        </p>
        <Filtered />
        {open ? (
          <button className="link" onClick={() => showDialog('report')}>
            Import report
          </button>
        ) : (
          <button className="link" onClick={toggle}>
            Load, estimates…
          </button>
        )}
        {headline && <p className="sidebar-warning">{headline}</p>}
      </div>
      {open && (
        <>
          <Load summary={summary} />
          <Levers expanded={expanded} />
          <Transforms expanded={expanded} />
        </>
      )}
    </div>
  );
}
