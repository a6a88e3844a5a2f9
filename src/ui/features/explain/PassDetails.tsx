import {
  CalendarClock,
  ChevronLeft,
  ChevronRight,
  Hourglass,
  Info,
  MoveVertical,
  OctagonX,
  Play,
} from 'lucide-react';
import { Fragment, useEffect, useRef } from 'react';
import type { Overview } from '../../../analysis/explain/overview';
import type { ExplainedDecision } from '../../../analysis/explain/pass';
import { formatMoment } from '../../../base/clock';
import { counted } from '../../../base/format';
import type { PassExplanation } from '../../../services/simulator/pane-run';
import { Said } from '../../shared/JobLink';
import { onDemand } from '../../shared/on-demand';
import type { NamedPane } from '../../state/panes';
import { jumpTo, usePlayback } from '../../state/playhead';
import { useCalendar } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { IconButton } from '../../widgets/IconButton';
import { stepDecision } from '../../workers/queries/steps';

const FigureView = onDemand(
  async () => (await import('./figures/FigureView')).FigureView,
  'overlay',
);

const VERDICT_ICONS = {
  start: Play,
  reserve: CalendarClock,
  refuse: Hourglass,
  note: Info,
  stop: OctagonX,
  resize: MoveVertical,
};

interface DecisionProps {
  pass: PassExplanation;
  decision: ExplainedDecision;
  current: boolean;
}

function DecisionItem({ pass, decision, current }: DecisionProps) {
  const { number, verdict, sentence, figure } = decision;
  const Icon = VERDICT_ICONS[verdict];
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (current) item.current?.scrollIntoView({ block: 'nearest' });
  }, [current]);
  return (
    <li
      ref={item}
      className={`decision decision-${verdict}`}
      aria-current={current ? 'step' : undefined}
    >
      <button
        className="decision-icon"
        aria-label={`Go to decision ${number}`}
        onClick={() => jumpTo(pass.time, number)}
      >
        <Icon size={13} aria-hidden />
      </button>
      <p>
        <Said sentence={sentence} />
      </p>
      {figure && <FigureView figure={figure} jobStyles={pass.jobStyles} />}
    </li>
  );
}

const More = ({ count, noun }: { count: number; noun: string }) =>
  count > 0 && <li className="decision-more muted">and {counted(count, `more ${noun}`)}</li>;

function PassOverview({
  pass,
  listed,
  omitted,
  folds,
}: { pass: PassExplanation } & Overview<ExplainedDecision>) {
  const item = (decision: ExplainedDecision) => (
    <DecisionItem key={decision.number} {...{ pass, decision }} current={false} />
  );
  return (
    <>
      {listed.map(item)}
      <More count={omitted} noun="decision" />
      {folds.map(({ reason, jobs, examples }) => (
        <li key={reason}>
          <details className="decision-fold">
            <summary>
              <strong>{counted(jobs, 'job')} wait</strong>, each because{' '}
              {reason.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase())}.
            </summary>
            <ol>
              {examples.map(item)}
              <More count={jobs - examples.length} noun="job" />
            </ol>
          </details>
        </li>
      ))}
    </>
  );
}

function Pseudocode({ pane, lit }: { pane: NamedPane; lit: number | undefined }) {
  const { inUnit } = useVocabulary();
  return (
    <ol className="pseudocode" aria-label="Pseudocode">
      {pane.policy.pseudocode.map(({ text }, line) => (
        <li key={line} aria-current={line === lit ? 'step' : undefined}>
          {inUnit(text)}
        </li>
      ))}
    </ol>
  );
}

interface Props {
  pane: NamedPane;
  pass: PassExplanation | null | undefined;
  isNow: boolean;
}

export function PassDetails({ pane, pass, isNow }: Props) {
  const calendar = useCalendar();
  const playing = usePlayback((playback) => playback.playing);
  const asked = useScenario((scenario) => scenario.playhead?.decision ?? null);
  const count = pass?.decisionCount ?? 0;
  const made = isNow && asked !== null ? Math.min(asked, count) : null;
  // Later decisions stay hidden, so that a class can guess them.
  const known = pass?.decisions.filter(({ number }) => made === null || number <= made) ?? [];
  // During playback there is time to read only what started.
  const shown = playing ? known.filter(({ verdict }) => verdict === 'start').slice(0, 3) : known;
  const overview = made === null && !playing && pass?.overview;
  return (
    <div className="pass">
      <div className="pass-story" tabIndex={0} aria-live={playing ? 'off' : 'polite'}>
        {pass === undefined && <p className="muted">Finding the reasons…</p>}
        {pass === null && <p className="muted">Nothing has happened yet.</p>}
        {pass && (
          <p>
            <strong>
              {isNow ? 'At' : 'Last, at'} {formatMoment(calendar, pass.time)}:
            </strong>{' '}
            <Said sentence={pass.events} /> {count === 0 && 'No job is waiting.'}
          </p>
        )}
        <ol aria-label="Decisions">
          {pass && overview && <PassOverview pass={pass} {...overview} />}
          {pass &&
            !overview &&
            shown.map((decision) => (
              <Fragment key={decision.number}>
                <DecisionItem {...{ pass, decision }} current={decision.number === made} />
                {!playing && decision.number !== made && (
                  <More count={decision.omitted} noun="decision" />
                )}
              </Fragment>
            ))}
        </ol>
      </div>
      <div className="pass-steps">
        <IconButton
          label="Previous decision"
          keys="Shift+←"
          icon={ChevronLeft}
          onClick={() => stepDecision(-1)}
        />
        <IconButton
          label="Next decision"
          keys="Shift+→"
          icon={ChevronRight}
          onClick={() => stepDecision(1)}
        />
        <span className="muted">
          {made === null ? 'Go through it, decision by decision' : `Decision ${made} of ${count}`}
        </span>
      </div>
      {made !== null && (
        <Pseudocode pane={pane} lit={shown.find(({ number }) => number === made)?.line} />
      )}
    </div>
  );
}
