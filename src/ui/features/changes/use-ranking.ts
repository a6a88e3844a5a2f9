/** Keeps a ranking in step with the scenario, for as long as it is on screen. */
import { useEffect, useState } from 'react';
import { messageOf } from '../../../base/errors';
import { shareOut } from '../../../base/share-out';
import { rankChanges } from '../../../sweep/changes/ranking';
import type { ChangeQuestion } from '../../../sweep/changes/trials';
import { keepRanking, useRankings } from '../../state/rankings';
import { useScenario } from '../../state/scenario';
import { newBatchWorkers } from '../../workers/batch-workers';
import { WorkerRestarted } from '../../workers/worker-handle';

/** A drag or a pan changes the question many times, and only the last is worth the workers. */
const REST_MS = 400;
/** Each worker holds a copy of the trace and two runs, so a large trace gets fewer. */
const MOST_JOBS_IN_COPIES = 2_000_000;

/** `key` stands for the question. A ranking that was stopped goes on from where it was. */
export function useRanking(key: string, question: ChangeQuestion, isReady: boolean) {
  const trace = useScenario((scenario) => scenario.trace);
  const kept = useRankings((byKey) => byKey[key]);
  const [isCancelled, setCancelled] = useState(false);
  const [failure, setFailure] = useState<{ key: string; message: string }>();
  const error = failure?.key === key ? failure.message : undefined;
  const isRunning = !kept?.isDone && !isCancelled && !error;
  const asked = JSON.stringify(question);

  useEffect(() => {
    if (!isRunning || !isReady) return;
    const workers = newBatchWorkers().slice(0, Math.max(1, MOST_JOBS_IN_COPIES / trace.count));
    let isWanted = true;
    const end = () => workers.forEach((worker) => worker.end(new WorkerRestarted()));
    async function rank() {
      try {
        const ranking = await rankChanges(
          JSON.parse(asked) as ChangeQuestion,
          (specs, work) =>
            shareOut(workers, specs, async (worker, spec) => {
              if (isWanted) await worker.load(trace);
              // A call would start a worker that has been ended again.
              if (!isWanted) throw new WorkerRestarted();
              await worker.call((batch) => work(batch, spec));
            }),
          (ranking) => keepRanking(key, { ranking, isDone: false }),
          useRankings.getState()[key]?.ranking,
        );
        keepRanking(key, { ranking, isDone: true });
      } catch (error) {
        if (isWanted) setFailure({ key, message: messageOf(error) });
      }
    }
    const timer = setTimeout(() => void rank(), REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      end();
    };
  }, [asked, isReady, isRunning, key, trace]);

  return {
    ranking: kept?.ranking,
    isDone: Boolean(kept?.isDone),
    isRunning,
    error,
    cancel: () => setCancelled(true),
    resume: () => {
      setCancelled(false);
      setFailure(undefined);
    },
  };
}
