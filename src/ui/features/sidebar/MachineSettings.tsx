/** What an operator can change about the machine. */
import { X } from 'lucide-react';
import { formatMoment, type Calendar } from '../../../base/clock';
import { formatCount, formatExactDuration } from '../../../base/format';
import {
  formatOutages,
  momentAsTyped,
  outagesOn,
  parseOutages,
} from '../../../workload/trace/outages';
import { LimitField } from '../../shared/LimitField';
import { StopsSlider } from '../../shared/Slider';
import { useOwnSize, useSummary } from '../../state/results';
import { changeSettings, useScenario } from '../../state/scenario';
import { useVisibleRange } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { CommitField } from '../../widgets/CommitField';
import { IconButton } from '../../widgets/IconButton';
import { problemOf } from '../../widgets/problem';

const FACTORS = [
  0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.75, 2,
];

function Processors() {
  const narrowest = useScenario((scenario) => scenario.trace.narrowest);
  const chosen = useScenario((scenario) => scenario.settings.processors);
  const own = useOwnSize();
  const value = chosen ?? own;
  return (
    <StopsSlider
      label="Processors"
      help="Jobs that are wider than the machine are skipped. The import report takes an exact number."
      value={value}
      text={formatCount(value)}
      stops={[...new Set(FACTORS.map((factor) => Math.max(narrowest, Math.round(factor * own))))]}
      onChange={(processors) =>
        changeSettings({ processors: processors === own ? null : processors })
      }
    />
  );
}

function AddOutage({ calendar }: { calendar: Calendar | null }) {
  const processors = useSummary()?.processors ?? Infinity;
  const { from, to } = useVisibleRange();
  const { formatSize } = useVocabulary();
  const add = (text: string) =>
    problemOf(() => {
      const outages = formatOutages(
        parseOutages(`${useScenario.getState().settings.outages};${text}`, calendar),
      );
      outagesOn(processors, outages, useScenario.getState().trace.counts);
      changeSettings({ outages });
    });
  const example = [0.3, 0.4]
    .map((share) => momentAsTyped(calendar, from + share * (to - from)))
    .join('..');
  return (
    <label className="sidebar-choice">
      Add an outage
      <CommitField value="" placeholder="from..to" onCommit={add} />
      <span className="sidebar-help">
        As in {example}. Add =4 for only {formatSize(4)}.
      </span>
    </label>
  );
}

export function MachineSettings({ expanded }: { expanded: boolean }) {
  const {
    processors,
    maxSize,
    maxWalltime,
    outages: written,
  } = useScenario((scenario) => scenario.settings);
  const calendar = useScenario((scenario) => scenario.trace.calendar);
  const outages = parseOutages(written);
  const isOnePool = !useSummary()?.parts;
  return (
    <>
      {((expanded && isOnePool) || processors !== null) && <Processors />}
      {maxSize !== null && (
        <div className="sidebar-heading">
          <span className="sidebar-help">Only jobs up to a size of {formatCount(maxSize)}</span>
          <IconButton
            label="Keep wider jobs too"
            icon={X}
            onClick={() => changeSettings({ maxSize: null })}
          />
        </div>
      )}
      {(expanded || maxWalltime !== null) && (
        <LimitField name="maxWalltime" label="Cap on walltime" placeholder="none" />
      )}
      {outages.map(({ from, to, size }, i) => (
        <div key={i} className="sidebar-heading">
          <span className="sidebar-help">
            {size < Infinity ? formatCount(size) : 'All'} down for {formatExactDuration(to - from)}{' '}
            from {formatMoment(calendar, from)}
          </span>
          <IconButton
            label="Remove this outage"
            icon={X}
            onClick={() => changeSettings({ outages: formatOutages(outages.toSpliced(i, 1)) })}
          />
        </div>
      ))}
      {expanded && <AddOutage calendar={calendar} />}
    </>
  );
}
