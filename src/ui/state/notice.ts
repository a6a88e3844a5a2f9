import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { useScenario, type OpenScenario } from './scenario';

export interface Notice {
  /** A hint goes by itself. The others stay until they are dismissed or their subject changes. */
  kind: 'error' | 'offer' | 'remark' | 'hint';
  text: string;
  action?: { title: string; run: () => void };
  subject?: Subject;
}

/** The parts of the scenario that a notice speaks of. Once one changes, it may no longer be true. */
type Subject = (scenario: OpenScenario) => unknown[];

const openJobsAndPage: Subject = ({ trace, view }) => [trace, view.page, view.paper, view.activity];

export const whatIsSimulated: Subject = (scenario) => [
  ...openJobsAndPage(scenario),
  scenario.panes,
  scenario.settings,
  scenario.homework,
];

const HINT_MS = 3000;

const useNotice = create<{ notice: Notice | null; isOlderThanDialog: boolean }>(() => ({
  notice: null,
  isOlderThanDialog: false,
}));

/** A remark or an offer would cover the head of a dialog that is opened after it, so it waits until that closes. */
export const useShownNotice = () =>
  useNotice(({ notice, isOlderThanDialog }) =>
    isOlderThanDialog && notice?.kind !== 'error' ? null : notice,
  );

export const onDialogChange = (isOpen: boolean) =>
  useNotice.setState({ isOlderThanDialog: isOpen });

export const dismissNotice = () => useNotice.setState({ notice: null });

useScenario.subscribe((now, before) => {
  const subject = useNotice.getState().notice?.subject;
  if (subject && !shallow(subject(now), subject(before))) dismissNotice();
});

/** Returns a function that takes this notice down, and leaves any later one. */
function show(notice: Notice): () => void {
  useNotice.setState({ notice, isOlderThanDialog: false });
  return () => {
    if (useNotice.getState().notice === notice) dismissNotice();
  };
}

/** An error with an action is about a file that waits to be opened, which no slider can mend. */
export function showError(
  text: string,
  action?: Notice['action'],
  subject = action ? openJobsAndPage : whatIsSimulated,
): void {
  show({ kind: 'error', text, action, subject });
}

/** Shows an error whose cause passes by itself, until it has. */
export function showErrorUntil(text: string, passed: Promise<void>): void {
  void passed.then(show({ kind: 'error', text, subject: openJobsAndPage }));
}

/** Says something about the runs on screen, for as long as they are there. */
export function showRemark(text: string, action?: Notice['action']): void {
  show({ kind: 'remark', text, action, subject: whatIsSimulated });
}

export function showOffer(text: string, action: Notice['action']): void {
  if (useNotice.getState().notice?.kind !== 'error') show({ kind: 'offer', text, action });
}

export function showHint(text: string): void {
  if (useNotice.getState().notice?.kind === 'error') return;
  setTimeout(show({ kind: 'hint', text }), HINT_MS);
}
