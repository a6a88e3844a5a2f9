import { unlessRefused } from '../../base/errors';
import { preparePolicy } from '../../policies/spec';
import type { Trace } from '../../workload/trace/trace';
import { prepareWorkload } from '../../workload/workload';
import type { ChangeService } from './ranking';
import { ChangeTrials, type ChangeQuestion } from './trials';

/** A change that cannot be run does not stop the others. */
const asFailure = (failure: string) => ({ failure });

/** One worker's part in the rankings of a trace. */
export class ChangeRunner implements ChangeService {
  private latest: { key: string; trials: ChangeTrials } | null = null;

  constructor(
    private readonly trace: Trace,
    private readonly prepare: (spec: string) => Promise<unknown> = preparePolicy,
  ) {}

  async surveyChanges(question: ChangeQuestion) {
    return (await this.trialsFor(question)).survey();
  }

  async tryChange(question: ChangeQuestion, spec: string) {
    const trials = await this.trialsFor(question, spec);
    return unlessRefused(() => ({ effect: trials.effectOf(spec) }), asFailure);
  }

  async worthOfChange(question: ChangeQuestion, spec: string) {
    const trials = await this.trialsFor(question, spec);
    return unlessRefused(() => ({ worth: trials.worthOf(spec) }), asFailure);
  }

  /** The trials keep today's run, so they last for as long as the question does. */
  private async trialsFor(question: ChangeQuestion, spec = question.today.spec) {
    for (const each of new Set([question.today.spec, spec])) await this.prepare(each);
    const key = JSON.stringify(question);
    if (this.latest?.key !== key) {
      const workload = prepareWorkload(this.trace, question.settings);
      this.latest = { key, trials: new ChangeTrials(workload, question) };
    }
    return this.latest.trials;
  }
}
