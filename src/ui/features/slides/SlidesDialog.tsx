import { useEffect, useRef, useState } from 'react';
import * as z from 'zod/mini';
import { messageOf } from '../../../base/errors';
import { lessonOnScreen } from '../../../lessons/lesson-steps';
import { keyOf } from '../../../scenario/schema/schema-parts';
import type { Stride } from '../../../services/slides/steps';
import { showDialog } from '../../state/chrome';
import { download } from '../../state/download';
import { createKept, useKept } from '../../state/kept';
import { pause } from '../../state/playhead';
import { useScenario } from '../../state/scenario';
import { Dialog } from '../../widgets/Dialog';
import { Segmented } from '../../widgets/Segmented';
import { titlesOf } from '../../widgets/titles';
import { unlessRefused } from '../../widgets/unless-refused';
import { WholeNumberField } from '../../widgets/WholeNumberField';
import { inBatchWorker } from '../../workers/batch-workers';
import { FORMATS } from './formats';
import './slides.css';

const STRIDES: Record<Stride, string> = {
  event: 'A slide for each event',
  decision: 'For each decision',
};
const MOST_SLIDES = 100;

const keptFormat = createKept('slides-format', keyOf(FORMATS), 'pdf');
const keptStride = createKept('slides-stride', keyOf(STRIDES), 'event');
const keptMost = createKept('slides-most', z.number(), 20);

const close = () => showDialog(null);

export function SlidesDialog() {
  const lesson = useScenario(lessonOnScreen);
  const hasPlayhead = useScenario(({ playhead }) => playhead !== null);
  const [format, setFormat] = useKept(keptFormat);
  const [stride, setStride] = useKept(keptStride);
  const [most, setMost] = useKept(keptMost);
  const [progress, setProgress] = useState('');
  const [problem, setProblem] = useState('');
  const working = useRef<AbortController>(null);
  useEffect(() => {
    pause();
    return () => working.current?.abort();
  }, []);

  async function save() {
    const { signal } = (working.current = new AbortController());
    const { trace, ...scenario } = useScenario.getState();
    setProblem('');
    setProgress('Simulating…');
    try {
      const slides = await inBatchWorker(signal, trace, (batch) =>
        lesson
          ? batch.slidesOfLesson(lesson, scenario.source)
          : batch.slidesOfSteps(scenario, stride, most),
      );
      if (slides.length === 0) throw new Error('No event is in view or after it.');
      const file = await FORMATS[format].write(slides, async (number) => {
        setProgress(`Drawing slide ${number} of ${slides.length}…`);
        await new Promise((resolve) => setTimeout(resolve));
        signal.throwIfAborted();
      });
      signal.throwIfAborted();
      download(file, FORMATS[format].suffix);
      close();
    } catch (error) {
      if (!signal.aborted) setProblem(messageOf(error));
      setProgress('');
    }
  }

  return (
    <Dialog title="Slides" className="slides" onClose={close}>
      {lesson ? (
        <p>
          The whole lesson: each step, each answer after its question, and the events in between.
        </p>
      ) : (
        <>
          <p>
            The steps from {hasPlayhead ? 'the playhead' : 'the first event in view'} on, each with
            the scheduler’s reasons.
          </p>
          <div className="slides-row">
            <Segmented label="Steps" options={STRIDES} value={stride} onChange={setStride} />
            <WholeNumberField
              label="At most"
              value={most}
              min={1}
              max={MOST_SLIDES}
              onChange={setMost}
            />
          </div>
        </>
      )}
      <div className="slides-row">
        <Segmented label="Format" options={titlesOf(FORMATS)} value={format} onChange={setFormat} />
      </div>
      <p className="muted">{FORMATS[format].detail}</p>
      {problem && (
        <p className="field-problem wraps" role="alert">
          {problem}
        </p>
      )}
      <div className="slides-row">
        <span className="muted spacer" role="status">
          {progress}
        </span>
        <button
          className="button primary"
          disabled={progress !== ''}
          onClick={(event) => unlessRefused('.slides', () => void save())(event)}
        >
          Save
        </button>
      </div>
    </Dialog>
  );
}
