/** Runs the scenario's sweep for as long as its page is open. */
import { startTransition, useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { messageOf } from '../../../base/errors';
import { finish } from '../../../base/generators';
import { shareOut } from '../../../base/share-out';
import { stretchOf } from '../../../scenario/scenario';
import { inSlices } from '../../../services/simulator/pacing';
import type { RunResult } from '../../../sweep/measure-run';
import { requestFor } from '../../../sweep/page-plan';
import { countRuns, type SweepBasis, type SweepRequest } from '../../../sweep/plan';
import { useScenario } from '../../state/scenario';
import { newBatchWorkers } from '../../workers/batch-workers';
import { WorkerRestarted } from '../../workers/worker-handle';
import { SweepProgress } from './progress';

/** A sweep waits this long after a change, so that dragging a slider starts no workers. */
const SETTLE_MS = 150;
/** The pictures follow the results this often, and less often the more runs there are. */
const REPORT_MS = 200;
const REPORT_MS_PER_RUN = 0.01;
/** Up to this many runs are listed at once, so that the page shows no gap between two sweeps. */
const MOST_LISTED_AT_ONCE = 1000;

export interface WantedSweep {
  request: SweepRequest;
  basis: SweepBasis;
  runs: number;
}

function orProblem<Result>(attempt: () => Result): Result | string {
  try {
    return attempt();
  } catch (error) {
    return messageOf(error);
  }
}

/** The sweep that the scenario asks for, or why it cannot be made. */
export function useWantedSweep(): WantedSweep | string {
  const { kind, grid, seeds, tuning, weeks } = useScenario((scenario) => scenario.sweep);
  const basis = useScenario(
    useShallow(({ settings, source, trace, panes }) => ({
      settings,
      source,
      widest: trace.widest,
      panes: stretchOf({ source }) && panes,
    })),
  );
  return useMemo(
    () =>
      orProblem(() => {
        const request = requestFor({ kind, grid, seeds, tuning, weeks }, basis);
        return { request, basis, runs: countRuns(request) };
      }),
    [basis, grid, kind, seeds, tuning, weeks],
  );
}

/** The sweep with its runs listed, or why they cannot be, or `null` while a long list is being made. */
export function usePrepared(wanted: WantedSweep): SweepProgress | string | null {
  const trace = useScenario((scenario) => scenario.trace);
  const measuring = useScenario((scenario) => scenario.measuring);
  const task = useMemo(() => {
    const prepare = () => SweepProgress.prepare(wanted.request, wanted.basis, trace, measuring);
    const isShort = wanted.runs <= MOST_LISTED_AT_ONCE;
    return { prepare, atOnce: isShort ? orProblem(() => finish(prepare())) : null };
  }, [measuring, trace, wanted]);
  const [last, setLast] = useState<{ task: object; prepared: SweepProgress | string | null }>();
  useEffect(() => {
    if (task.atOnce) return;
    let isWanted = true;
    void inSlices(task.prepare(), () => isWanted)
      .catch(messageOf)
      .then((prepared) => isWanted && setLast({ task, prepared }));
    return () => {
      isWanted = false;
    };
  }, [task]);
  return task.atOnce ?? (last?.task === task ? last.prepared : null);
}

export function useSweep(progress: SweepProgress) {
  const [stop, setStop] = useState<{ progress: SweepProgress; failure?: string } | null>(null);
  const stopped = stop?.progress === progress ? stop : null;
  const [reports, setReports] = useState(0);

  useEffect(() => {
    if (stopped) return;
    const { plan, trace, measuring } = progress;
    const handles = newBatchWorkers();
    let wanted = true;
    let pending: number | undefined;
    const report = () => {
      clearTimeout(pending);
      pending = undefined;
      // React may then pause between the pictures of a long sweep, and answer a click.
      startTransition(() => setReports((count) => count + 1));
    };
    const begin = () =>
      shareOut(handles, [...progress.remaining], async (handle, place) => {
        if (wanted) await handle.load(trace);
        if (!wanted) throw new WorkerRestarted();
        const { spec, state, settings } = plan.runs[place];
        progress.record(
          place,
          await handle.call<RunResult>((batch) =>
            batch.measure({ spec, state, settings, measuring }),
          ),
        );
        pending ??= window.setTimeout(report, REPORT_MS + REPORT_MS_PER_RUN * plan.runs.length);
      })
        .catch(
          (error) =>
            error instanceof WorkerRestarted || setStop({ progress, failure: messageOf(error) }),
        )
        .finally(() => {
          end();
          if (pending !== undefined) report();
        });
    function end() {
      wanted = false;
      for (const handle of handles) handle.end(new WorkerRestarted());
    }
    const timer = setTimeout(() => void begin(), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      end();
    };
  }, [progress, stopped]);

  const soFar = useMemo(
    () => ({
      points: progress.points(),
      done: progress.plan.runs.length - progress.remaining.size,
    }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- each report means that there are more results
    [progress, reports],
  );
  return {
    ...soFar,
    stopped,
    cancel: () => setStop({ progress }),
    resume: () => setStop(null),
  };
}
