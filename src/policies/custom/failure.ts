import { InputError } from '../../base/errors';
import { toSeconds, type Ms } from '../../base/units';

export function ownError(name: string, cause: string, { line, now }: { line?: number; now?: Ms }) {
  const place = [name, line && `line ${line}`, now !== undefined && `at t = ${toSeconds(now)} s`];
  return new InputError(
    `${place.filter(Boolean).join(', ')}: ${cause}${/[.?!]$/.test(cause) ? '' : '.'}`,
  );
}

/** The line that such an error names, for the editor to mark. */
export const lineNamedIn = (message: string): number | null =>
  Number(/^[^:]*?, line (\d+)/.exec(message)?.[1]) || null;

/**
 * QuickJS looks at the time only between steps of the code, and one call of a built-in can take for
 * ever. So the host watches too, and ends a thread that has been silent for this long.
 */
export const STUCK_MS = 6000;
export const STUCK = `it has been stuck for ${STUCK_MS / 1000} s. Is there an endless loop?`;

/** Hooks around each pass, for a host that can watch from another thread. */
export const codeWatch: { begin?: (name: string, now: Ms) => void; end?: () => void } = {};
