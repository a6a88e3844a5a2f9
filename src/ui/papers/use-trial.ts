import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import { messageOf } from '../../base/errors';
import type { Findings, Trial } from '../../experiments/experiment';
import type { PaperId } from '../../policies/papers';
import type { Parcel } from '../../runner/parcel';
import { newLaboratories } from '../runs/laboratories';
import { LaneRestarted } from '../runs/lane';

interface Outcome {
  log: Parcel | undefined;
  findings?: Findings;
  failure?: string;
}

const found = new Map<Trial, Outcome>();
const idle = newLaboratories();
const waiting: (() => void)[] = [];

async function inLaboratory(work: (lane: (typeof idle)[number]) => Promise<void>): Promise<void> {
  while (idle.length === 0) await new Promise<void>((resolve) => waiting.push(resolve));
  const lane = idle.pop()!;
  await work(lane);
  lane.end(new LaneRestarted());
  idle.push(lane);
  waiting.shift()?.();
}

interface Request {
  paper: PaperId;
  index: number;
  trial: Trial;
  log: Parcel | undefined;
  wanted: boolean;
}

/** Runs a trial while it is wanted. What it finds is kept until the page is closed. */
export function useTrial({ paper, index, trial, log, wanted }: Request) {
  const [runs, setRuns] = useState(0);
  const [last, setLast] = useState(found.get(trial));
  const outcome = last?.log === log ? last : undefined;
  const runnable = wanted && !outcome && (!trial.log || log !== undefined);
  useEffect(() => {
    if (!runnable) return;
    const stop = new AbortController();
    void inLaboratory(async (lane) => {
      if (stop.signal.aborted) return;
      const end = () => lane.end(new LaneRestarted());
      stop.signal.addEventListener('abort', end);
      const onRun = proxy((made: number) => setRuns(made));
      try {
        if (log) await lane.load(log);
        const findings = await lane.call((laboratory) => laboratory.trial(paper, index, onRun));
        found.set(trial, { log, findings });
        setLast(found.get(trial));
      } catch (error) {
        if (!(error instanceof LaneRestarted)) setLast({ log, failure: messageOf(error) });
      }
      stop.signal.removeEventListener('abort', end);
    });
    return () => stop.abort();
  }, [index, log, paper, runnable, trial]);
  return {
    findings: outcome?.findings ?? null,
    failure: outcome?.failure,
    running: runnable,
    runs,
  };
}
