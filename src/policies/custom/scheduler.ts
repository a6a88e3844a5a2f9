/** Carries the engine's events to a user's policy, and its actions back. The engine checks them again. */
import { formatCount } from '../../base/format';
import { NO_JOB, type JobIndex } from '../../base/units';
import type { Machine } from '../../engine/machine/machine';
import type { NodeMachine } from '../../engine/machine/nodes';
import type { Scheduler } from '../../engine/machine/scheduler';
import type { PolicyDecision } from '../framework/definition/definition';
import type { Support } from '../framework/definition/support';
import { recordWait } from '../shared/nodes/reasons';
import { runningInTheWay, shouldRecord } from '../shared/reasons/blockers';
import type { AskNodes, PassReply, PassRequest, PolicyAction } from './policy-host';

/** What a user's code can run. It is told nothing of outages, and so cannot plan around one. */
export const OWN_SUPPORT: Support = {
  testRuns: true,
  nodes: true,
  dependencies: true,
  walltimeCap: true,
  userLimits: true,
};

export interface OwnDecision extends PolicyDecision {
  reason?: string;
}

export interface Program {
  /** A run and its replays share a program, which holds the jobs of whoever asked last. */
  lastCaller: object | null;
  /** The nodes of whoever asked last. */
  askNodes: AskNodes | null;
  /** `memory` is whatever the last reply's was. */
  pass(request: PassRequest, memory: string): PassReply & { memory?: string };
  /** The error for a policy that cannot go on. */
  failure(now: number, cause: string): Error;
  ruleOf(action: PolicyAction): string;
}

/** The rule of a job about which the policy said nothing. */
export const UNSAID = 'unsaid';

const TIMER = 0;
/** Without a limit, a policy that only ever asks to be woken would never end. */
const MOST_IDLE_WAKES = 50_000;

export function ownScheduler(
  machine: Machine<OwnDecision> & Partial<Pick<NodeMachine, 'nodes'>>,
  program: Program,
): Scheduler {
  const { nodes } = machine;
  const { id, submit, size, estimate, user } = machine.jobs;
  /** What the program has yet to hear, as `PassRequest` has it. */
  let events: number[] = [];
  const add = (job: JobIndex, start = NaN) =>
    void events.push(job, id[job], submit[job], size[job], estimate[job], user[job], start);
  let state = { memory: '', idleWakes: 0 };

  const askNodes: AskNodes = (job, starts) => {
    const placement = nodes!.withinLimits(job) && nodes!.fitNow(job);
    if (placement && starts) nodes!.start(job, placement);
    return Boolean(placement);
  };

  function record(actions: PolicyAction[]): void {
    const { recorder, queue, free } = machine;
    if (!recorder) return;
    const inTheWay = (job: JobIndex) =>
      !queue.has(job)
        ? []
        : nodes
          ? (nodes.obstacle(job)?.blockers ?? [])
          : size[job] > free
            ? runningInTheWay(machine, size[job])
            : [];
    for (const action of actions) {
      const { verdict, job, at, reason } = action;
      recorder.record({
        rule: program.ruleOf(action),
        verdict,
        job,
        at,
        reason,
        placement: verdict === 'start' ? nodes?.placementOf(job) : undefined,
        blockers: job === NO_JOB ? [] : inTheWay(job),
      });
    }
    const told = new Set(actions.map(({ job }) => job));
    for (const job of queue.toArray()) {
      if (told.has(job) || !shouldRecord(machine, job)) continue;
      if (nodes && !askNodes(job, false)) {
        recordWait(machine as NodeMachine, job);
        continue;
      }
      const reason = size[job] > free ? 'too few processors are free' : undefined;
      recorder.record({ rule: UNSAID, verdict: 'refuse', job, reason, blockers: inTheWay(job) });
    }
  }

  const scheduler: Scheduler<typeof state> = {
    onEnd: (job) => void events.push(~job),
    onArrival: (job) => add(job),
    pass() {
      const { now, free, processors, queue, running, recorder } = machine;
      if (queue.length === 0) return;
      const idle = events.length === 0;
      const reset = program.lastCaller !== scheduler;
      if (reset) {
        events = [];
        for (const job of queue.toArray()) add(job);
        for (const job of running.toArray()) add(job, machine.startOf(job));
      }
      // If the pass fails, the program's copy of the jobs is no longer to be trusted.
      program.lastCaller = null;
      program.askNodes = askNodes;
      const request: PassRequest = [
        now,
        free,
        recorder ? 1 : 0,
        machine.seed,
        reset ? (nodes ? -processors : processors) : 0,
      ];
      for (const number of events) request.push(number);
      const { starts, actions = [], wake, memory = '' } = program.pass(request, state.memory);
      program.lastCaller = scheduler;
      events = [];
      for (const job of starts) machine.start(job);
      if (wake !== undefined) machine.wakeAt(TIMER, wake);
      state = { memory, idleWakes: idle && machine.free === free ? state.idleWakes + 1 : 0 };
      if (state.idleWakes > MOST_IDLE_WAKES)
        throw program.failure(
          now,
          `it has woken ${formatCount(MOST_IDLE_WAKES)} times in a row, and started nothing`,
        );
      record(actions);
    },
    save: () => state,
    restore(saved) {
      state = saved;
      events = [];
      if (program.lastCaller === scheduler) program.lastCaller = null;
    },
  };
  return scheduler;
}
