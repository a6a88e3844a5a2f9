import { messageOf } from '../../base/errors';
import { mark } from '../../lessons/check';
import type { Stage } from '../../lessons/knobs';
import type { PaperId } from '../../policies/framework/definition/citations';
import '../../policies/registry';
import { preparePolicy } from '../../policies/spec';
import { ExperimentContext } from '../../reproduction/framework/context';
import type { Findings } from '../../reproduction/framework/experiment';
import type { Question } from '../../scenario/fields/questions';
import type { Answer } from '../../scenario/lesson';
import { type ChangeService } from '../../sweep/changes/ranking';
import { ChangeRunner } from '../../sweep/changes/runner';
import { type ChangeQuestion } from '../../sweep/changes/trials';
import { findCounterexample } from '../../sweep/counterexample';
import { RunMeter, type RunResult, type RunTask } from '../../sweep/measure-run';
import { unpackTrace, type PackedTrace } from '../../workload/trace/packed-trace';
import type { Trace } from '../../workload/trace/trace';

const REPORT_MS = 200;

/**
 * What the workers of sweeps and experiments serve, in the page and in the command. A call runs to
 * its end, and is cancelled by ending the worker.
 */
export class BatchService implements ChangeService {
  private changeRunner: ChangeRunner | null = null;
  private loaded: { trace: Trace; meter: RunMeter } | null = null;

  constructor(private readonly prepare: (spec: string) => Promise<unknown> = preparePolicy) {}

  protected get trace(): Trace {
    if (!this.loaded) throw new Error('No trace is loaded.');
    return this.loaded.trace;
  }

  async load(given: PackedTrace | Trace): Promise<void> {
    this.loaded = this.changeRunner = null;
    const trace = 'contents' in given ? await unpackTrace(given) : given;
    this.loaded = { trace, meter: new RunMeter(trace) };
  }

  async measure(task: RunTask): Promise<RunResult> {
    if (!this.loaded) throw new Error('No trace is loaded.');
    try {
      await this.prepare(task.spec);
    } catch (error) {
      return { error: messageOf(error) };
    }
    return this.loaded.meter.measure(task);
  }

  surveyChanges(question: ChangeQuestion) {
    return this.changes.surveyChanges(question);
  }

  tryChange(question: ChangeQuestion, spec: string) {
    return this.changes.tryChange(question, spec);
  }

  worthOfChange(question: ChangeQuestion, spec: string) {
    return this.changes.worthOfChange(question, spec);
  }

  private get changes(): ChangeRunner {
    return (this.changeRunner ??= new ChangeRunner(this.trace, this.prepare));
  }

  mark(stage: Stage, question: Question, answer: Answer) {
    return mark(stage, this.trace, question, answer);
  }

  async counterexample(spec: string, against: string) {
    return findCounterexample(await preparePolicy(spec), await preparePolicy(against));
  }

  /** Runs one of a paper's trials. If the trial has a log, `load` that first. */
  async trial(paper: PaperId, index: number, onRuns?: (made: number) => void): Promise<Findings> {
    const { EXPERIMENTS } = await import('../../reproduction/registry');
    const trial = EXPERIMENTS[paper].trials[index];
    let made = 0;
    let told = -Infinity;
    const onRun = () => {
      made++;
      if (performance.now() - told < REPORT_MS) return;
      told = performance.now();
      onRuns?.(made);
    };
    return trial.run(new ExperimentContext(trial.log && (this.loaded?.trace ?? null), onRun));
  }
}
