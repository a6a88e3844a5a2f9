import { usePanes } from '../state/panes';
import { useScenario } from '../state/scenario';
import './explain.css';
import { Said } from './JobLink';
import { usePass } from './use-pass';

/** The bare player has no side panel, so the explained pane's reasons go in a few lines. */
export function Caption() {
  const explained = useScenario((scenario) => scenario.explained);
  const made = useScenario((scenario) => scenario.playhead?.decision ?? null);
  const name = usePanes().find((pane) => pane.id === explained)?.name;
  const pass = usePass(explained);
  if (!pass) return null;
  const telling = pass.decisions.filter(({ number, verdict }) =>
    made === null ? verdict !== 'note' : number === made,
  );
  return (
    <p className="caption" tabIndex={0}>
      <strong>{name}:</strong>{' '}
      <Said
        sentence={[pass.events, ...telling.map(({ sentence }) => sentence)].flatMap((sentence) => [
          ...sentence,
          ' ',
        ])}
      />
    </p>
  );
}
