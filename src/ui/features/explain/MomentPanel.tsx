import { ChevronDown, ChevronRight, Split } from 'lucide-react';
import { asText } from '../../../analysis/explain/sentence';
import { capitalised } from '../../../base/format';
import { whyNoFork } from '../../../scenario/forks';
import '../../shared/explain.css';
import { useFailed } from '../../state/finished';
import { explainPane, usePanes, type NamedPane } from '../../state/panes';
import { usePlayback } from '../../state/playhead';
import { useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { forkAtPlayhead } from '../../workers/queries/fork';
import { usePass } from '../../workers/queries/use-pass';
import { PassDetails } from './PassDetails';

function PaneMoment({ pane }: { pane: NamedPane }) {
  const open = useScenario((scenario) => scenario.explained === pane.id);
  const pass = usePass(pane.id);
  const { jobName } = useVocabulary();
  const isNow = useScenario((scenario) => scenario.playhead?.time === pass?.time);
  const finalUntil = useResults((results) => results.byPane[pane.id]?.finalUntil ?? 0);
  const reached = useScenario((scenario) => (scenario.playhead?.time ?? 0) < finalUntil);
  const playing = usePlayback((playback) => playback.playing);
  const failed = useFailed().includes(pane.id);
  function gist(): string {
    if (failed) return 'could not be run';
    if (pass && (isNow || playing)) return asText(pass.outcome, jobName);
    if (!reached) return 'has not got this far yet';
    return pass === undefined ? '…' : 'has no event now';
  }
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <>
      <button className="moment-row" aria-expanded={open} onClick={() => explainPane(pane.id)}>
        <Chevron size={14} aria-hidden />
        <strong>{pane.name}</strong>
        <span className="ellipsis muted">{gist()}</span>
      </button>
      {open && reached && !failed && <PassDetails pane={pane} pass={pass} isNow={isNow} />}
    </>
  );
}

function ForkButton({ pane }: { pane: NamedPane }) {
  const refusal = whyNoFork(pane.policy);
  return (
    <div className="moment-fork">
      <button className="button" disabled={!!refusal} onClick={() => void forkAtPlayhead(pane)}>
        <Split size={15} aria-hidden />
        All policies from here
      </button>
      <p className="muted fine-print">
        {refusal
          ? `${capitalised(refusal)}.`
          : `Every pane goes on from the state of ${pane.name}.`}
      </p>
    </div>
  );
}

/** What each pane did at the playhead in a line, and one pane's reasons in full. */
export function MomentPanel() {
  const panes = usePanes();
  const explained = useScenario((scenario) => scenario.explained);
  const leader = panes.length > 1 && panes.find(({ id }) => id === explained);
  return (
    <div className="moment">
      {panes.map((pane) => (
        <PaneMoment key={pane.id} pane={pane} />
      ))}
      {leader && <ForkButton pane={leader} />}
    </div>
  );
}
