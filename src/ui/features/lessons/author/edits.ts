/** Every change to a lesson goes through here, so that it is kept as a draft and can be undone. */
import { create } from 'zustand';
import { MAX_DOCUMENT_BYTES } from '../../../../scenario/format/document';
import { fromScene } from '../../../../scenario/format/scene';
import type { Lesson } from '../../../../scenario/lesson';
import { storedText } from '../../../state/drafts/documents';
import { draftKey, keepDraft } from '../../../state/drafts/drafts';
import { keepHistory, type HistoryStep } from '../../../state/drafts/kept-history';
import { showError } from '../../../state/notice';
import { showTool } from '../../../state/pages';
import { useScenario } from '../../../state/scenario';
import { editStep, newStep } from '../../../workers/opening/open-lesson';

const MOST_UNDONE = 100;

export const lessonKey = ({ title, steps }: Lesson) => draftKey({ title, steps });

interface Edits {
  /** The key of the lesson that `undo` and `redo` lead from. They mean nothing for another. */
  key: string;
  undo: Lesson[];
  redo: Lesson[];
  /** The field that was last typed in. A run of typing in one field is undone as one. */
  field?: string;
}

const NO_EDITS: Edits = { key: '', undo: [], redo: [] };
export const useLessonEdits = create<Edits>(() => NO_EDITS);

const scenarioOf = (lesson: Lesson) => ({ ...fromScene(lesson.steps[lesson.at].scene), lesson });

function resumeEdits(): void {
  const { undo, redo } = keepHistory('lesson', useLessonEdits, () => {
    const { key, undo, redo } = useLessonEdits.getState();
    const stepsOf = (lessons: Lesson[]) =>
      lessons.toReversed().map((lesson) => ({ scenario: scenarioOf(lesson), label: key }));
    return { undo: stepsOf(undo), redo: stepsOf(redo) };
  });
  const lessonsOf = (steps: HistoryStep[]) =>
    steps.toReversed().flatMap(({ scenario }) => scenario.lesson ?? []);
  const [nearest] = [...undo, ...redo];
  if (nearest)
    useLessonEdits.setState({ key: nearest.label, undo: lessonsOf(undo), redo: lessonsOf(redo) });
}
resumeEdits();

/** Returns whether the lesson was small enough to be opened again. */
function show(lesson: Lesson, before = lesson): boolean {
  const text = storedText(scenarioOf(lesson));
  if (new Blob([text]).size > MAX_DOCUMENT_BYTES) {
    showError('That would make the lesson too large to keep or hand out. Use fewer jobs.');
    return false;
  }
  const name = lesson.title || 'Untitled lesson';
  keepDraft(lessonKey(lesson), { kind: 'lesson', name, text }, lessonKey(before));
  useScenario.setState({ lesson });
  return true;
}

/** Begins a new lesson. The one that was open stays among the drafts. */
export function startWriting(): void {
  show({ title: useScenario.getState().title || 'My lesson', steps: [newStep()], at: 0 });
  showTool('lesson');
}

export function changeLesson(lesson: Lesson, field?: string): void {
  const before = useScenario.getState().lesson!;
  const last = useLessonEdits.getState();
  const edits = last.key === lessonKey(before) ? last : NO_EDITS;
  if (!show(lesson, before)) return;
  const undo = field && field === edits.field ? edits.undo : [...edits.undo, before];
  useLessonEdits.setState(
    { key: lessonKey(lesson), undo: undo.slice(-MOST_UNDONE), redo: [], field },
    true,
  );
}

export function removeStep({ title, steps, at }: Lesson): void {
  const lesson = { title, steps: steps.toSpliced(at, 1), at: Math.max(0, at - 1) };
  changeLesson(lesson);
  void editStep(lesson, lesson.at);
}

export function moveThroughEdits(direction: 'undo' | 'redo'): void {
  const edits = useLessonEdits.getState();
  const before = useScenario.getState().lesson!;
  const lesson = edits[direction].at(-1)!;
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  show(lesson, before);
  useLessonEdits.setState({
    key: lessonKey(lesson),
    [direction]: edits[direction].slice(0, -1),
    [opposite]: [...edits[opposite], before],
    field: undefined,
  });
  // Within one step, the picture that the author is setting up stays on screen.
  if (lesson.at !== before.at || lesson.steps.length !== before.steps.length)
    void editStep(lesson, lesson.at);
}
