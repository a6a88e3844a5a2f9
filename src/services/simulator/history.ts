import { adviceOnNodes, describeAdviceOnNodes } from '../../analysis/explain/advice-on-nodes';
import { momentOf, type Moment } from '../../analysis/explain/moment';
import { explainPass, type ExplainedPass } from '../../analysis/explain/pass';
import { storyOf, type Story } from '../../analysis/explain/story';
import { describeWhatIf, whatIf } from '../../analysis/explain/what-if';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { toMs, type JobIndex, type Ms } from '../../base/units';
import { Replay, type Pass } from '../../engine/replay/replay';
import type { Run } from '../../engine/run';
import type { ChosenPolicy } from '../../policies/spec';
import type { Playhead } from '../../scenario/fields/view';
import { isUnrecorded } from '../../workload/record/record';
import { inUnit } from '../../workload/trace/vocabulary';

export interface JobExplanation extends Story {
  advice: string[];
  caveat?: string;
  /** How long the job waited on the real machine, if the log says. */
  realWait?: Ms;
}

const ARRIVED_EARLIER =
  'It arrived before this stretch begins. The reasons for that part of its wait are only in the whole log.';
const STARTS_LATER =
  'It is still waiting when this stretch ends. Later jobs are not here, so in the whole log it may start at another time.';
const NO_ADVICE =
  'The log does not show what another request would have done. A simulated policy can.';
const NO_STORY: JobExplanation = {
  caveat: 'The log does not say when this job started, so the record leaves it out.',
  arrival: null,
  stretches: [],
  omitted: 0,
  reasons: [],
  start: NaN,
  startSentence: [],
  advice: [],
};

/** Answers questions about a run's past. Each answer is `null` until the run has got that far. */
export class History {
  private cachedReplay: Replay | null = null;
  /** The last pass recorded, which holds until the instant after it. */
  private cached: { pass: Pass; until: Ms } | null = null;

  constructor(
    private readonly run: Run,
    private readonly policy: ChosenPolicy,
  ) {}

  /** The instants on either side of a time. They are infinite at the ends of the run. */
  around(time: Ms): { before: Ms; after: Ms } | null {
    if (time >= this.run.finalUntil) return null;
    const before = this.replay.instantBefore(time);
    const after = this.replay.instantAfter(Math.max(time, this.begins - 1));
    return { before: before < this.begins ? -Infinity : before, after };
  }

  /** Every instant of a finished run. This replays all of it, so the run should be small. */
  instants(): Ms[] {
    const instants: Ms[] = [];
    let time = this.replay.instantAfter(this.begins - 1);
    while (time < Infinity) {
      instants.push(time);
      time = this.replay.instantAfter(time);
    }
    return instants;
  }

  moment({ time, decision }: Playhead): Moment | null {
    if (time >= this.run.finalUntil) return null;
    const pass = this.passAt(time);
    const applied = pass?.time === time ? (decision ?? Infinity) : Infinity;
    return momentOf(this.run.workload, time, pass, applied);
  }

  /** The last pass at or before the playhead. */
  explain({ time, decision }: Playhead, selected: JobIndex): ExplainedPass | null {
    const pass = time < this.run.finalUntil ? this.passAt(time) : null;
    return pass && explainPass(this.run.workload, this.policy, pass, decision, selected);
  }

  /** The story of a job's wait, with advice. The job must have started. */
  *explainJob(job: JobIndex, outcomes: Outcomes): Generator<void, JobExplanation> {
    const realWait = this.run.workload.recordedWait?.[job] ?? -1;
    if (isUnrecorded(this.run.workload, job)) return NO_STORY;
    return { ...(yield* this.advisedStory(job, outcomes)), ...(realWait >= 0 && { realWait }) };
  }

  private *advisedStory(job: JobIndex, outcomes: Outcomes): Generator<void, JobExplanation> {
    const story: Omit<JobExplanation, 'advice'> = yield* storyOf(
      this.run,
      this.policy.definition,
      job,
      outcomes,
    );
    const { workload, setup } = this.run;
    const { stretch } = workload;
    if (workload.record) return { ...story, advice: [NO_ADVICE] };
    if (stretch && story.start > toMs(stretch.to)) story.caveat = STARTS_LATER;
    if (workload.submit[job] < (setup.state?.time ?? 0))
      return {
        ...story,
        ...(workload.submit[job] < this.begins && { arrival: ARRIVED_EARLIER }),
        advice: ['It arrived before this pane took over, so there is no request to advise on.'],
      };
    if (this.policy.definition.jobModel)
      return {
        ...story,
        advice: ['This policy chooses the size itself, so there is no request to advise on.'],
      };
    const { nodeModel } = workload;
    if (nodeModel) {
      const found = yield* adviceOnNodes(this.run, nodeModel, job);
      return { ...story, advice: describeAdviceOnNodes(this.run, nodeModel, job, found) };
    }
    const advice = describeWhatIf(workload, job, yield* whatIf(this.run, job));
    return { ...story, advice: advice.map((line) => inUnit(line, workload.counts)) };
  }

  dispose(): void {
    for (const part of this.cachedReplay?.simulation.parts ?? []) part.dispose();
    this.cachedReplay = null;
  }

  /** Before a stretch begins only some of the jobs are known, so that time is not shown. */
  private get begins(): Ms {
    return toMs(this.run.workload.stretch?.from ?? 0);
  }

  private get replay(): Replay {
    return (this.cachedReplay ??= new Replay(this.run));
  }

  private passAt(time: Ms): Pass | null {
    const { cached, replay } = this;
    if (cached && cached.pass.time <= time && time < cached.until) return cached.pass;
    const instant = replay.instantBefore(Math.floor(time) + 1);
    if (instant === -Infinity) return null;
    this.cached = { pass: replay.record(instant), until: replay.simulation.nextInstant };
    return this.cached.pass;
  }
}
