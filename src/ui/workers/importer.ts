import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { Importer } from '../../services/importer/importer';
import { WorkerHandle, WorkerRestarted } from './worker-handle';

interface Importing {
  name: string;
  /** What the notice says in place of "Reading", for other work. */
  doing?: string;
  /** How much is done, from 0 to 1, or `null` until that is known. */
  share: number | null;
  cancel: () => void;
}

/** `opening` counts the choices of files that are not yet wholly applied. Reading is only one step of that. */
export const useImporting = create<{ importing: Importing | null; opening: number }>(() => ({
  importing: null,
  opening: 0,
}));

export function countOpening(change: 1 | -1): void {
  useImporting.setState(({ opening }) => ({ opening: opening + change }));
}

export const cancelImport = () => useImporting.getState().importing?.cancel();

/**
 * Does a job in a worker of its own, so that cancelling is immediate and frees everything. A newer
 * import cancels an older one. Resolves to `null` if it is cancelled.
 */
export function inImporter<Result>(
  name: string,
  job: (importer: Remote<Importer>, onProgress: (share: number) => void) => Promise<Result>,
  doing?: string,
): Promise<Result | null> {
  cancelImport();
  const worker = new WorkerHandle('importer');
  let cancel = () => {};
  const isCurrent = () => useImporting.getState().importing?.cancel === cancel;
  return new Promise<Result | null>((resolve, reject) => {
    cancel = () => resolve(null);
    useImporting.setState({ importing: { name, doing, share: null, cancel } });
    const onProgress = (share: number) => {
      if (isCurrent()) useImporting.setState({ importing: { name, doing, share, cancel } });
    };
    worker.call((importer) => job(importer, onProgress)).then(resolve, reject);
  }).finally(() => {
    // After the caller has shown the result, or the old panes would pass for fresh meanwhile.
    setTimeout(() => {
      worker.end(new WorkerRestarted());
      if (isCurrent()) useImporting.setState({ importing: null });
    });
  });
}

/**
 * Shows that a file is being read from the moment it is chosen, while `look` finds out what it is.
 * The old panes would otherwise pass for fresh. Resolves to `null` if it is cancelled.
 */
export async function whileLookingAt<Result>(
  name: string,
  look: () => Promise<Result>,
): Promise<Result | null> {
  cancelImport();
  let isCancelled = false;
  const end = () => {
    if (useImporting.getState().importing?.cancel === cancel)
      useImporting.setState({ importing: null });
  };
  const cancel = () => {
    isCancelled = true;
    setTimeout(end);
  };
  useImporting.setState({ importing: { name, share: null, cancel } });
  try {
    const result = await look();
    return isCancelled ? null : result;
  } finally {
    setTimeout(end);
  }
}
