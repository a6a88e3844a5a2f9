import { create } from 'zustand';

export interface Notice {
  /** A hint goes by itself. The others stay until they are dismissed. */
  kind: 'error' | 'offer' | 'hint';
  text: string;
  action?: { title: string; run: () => void };
}

const HINT_MS = 3000;

export const useNotice = create<{ notice: Notice | null }>(() => ({ notice: null }));

export const dismissNotice = () => useNotice.setState({ notice: null });

export function showError(text: string, action?: Notice['action']): void {
  useNotice.setState({ notice: { kind: 'error', text, action } });
}

export function showOffer(text: string, action: Notice['action']): void {
  if (useNotice.getState().notice?.kind !== 'error')
    useNotice.setState({ notice: { kind: 'offer', text, action } });
}

export function showHint(text: string): void {
  if (useNotice.getState().notice?.kind === 'error') return;
  const notice: Notice = { kind: 'hint', text };
  useNotice.setState({ notice });
  setTimeout(() => useNotice.getState().notice === notice && dismissNotice(), HINT_MS);
}
