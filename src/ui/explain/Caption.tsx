import { useLayoutEffect, useRef } from 'react';
import { formatMoment } from '../../base/clock';
import { useCalendar } from '../runs/results';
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
  const calendar = useCalendar();
  const box = useRef<HTMLParagraphElement>(null);
  // It grows but does not shrink, so that the pictures above do not jump at every step.
  useLayoutEffect(() => {
    if (!box.current) return;
    const { style } = box.current;
    const before = box.current.offsetHeight;
    style.height = '';
    style.height = `${Math.max(before, box.current.offsetHeight + 1)}px`;
  }, [pass, made]);
  if (!pass) return null;
  const telling = pass.decisions.filter(({ number, verdict }) =>
    made === null ? verdict !== 'note' : number === made,
  );
  return (
    <p className="caption" tabIndex={0} ref={box}>
      <strong>
        {name}, at {formatMoment(calendar, pass.time)}:
      </strong>{' '}
      <Said sentence={pass.events} />
      {telling.map(({ number, verdict, sentence }) => (
        <span key={number} className={verdict === 'start' ? 'caption-deed' : undefined}>
          {' '}
          <Said sentence={sentence} />
        </span>
      ))}
    </p>
  );
}
