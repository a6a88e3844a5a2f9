import { formatPercent } from '../../../base/format';
import { draws } from '../../../base/random';
import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { PredictionSetup, Predictor } from '../../../engine/machine/predictor';
import type { Workload } from '../../../workload/workload';
import { Adjusted, roundWithin } from './adjusted';
import { byUser, Histories, type Method } from './histories';
import { corrects, predicts, type PredictionValues } from './parameters';
import type { Predicted } from './rules';
import { UserHistory } from './user-history';

/** The last model and the bounded error are both from Yuan, Yang, Wu and Zheng. */
function lastModel(workload: Workload): Method {
  const histories = new Histories(workload, byUser(workload));
  const lastOf = (job: JobIndex) => {
    const { jobs, count } = histories.before(job, 0);
    return count > 0 ? jobs[count - 1] : NO_JOB;
  };
  return {
    learn: (job, end) => histories.add(job, end),
    predict(job, estimate) {
      const last = lastOf(job);
      if (last === NO_JOB) return estimate;
      return roundWithin((estimate * workload.runtime[last]) / workload.estimate[last], estimate);
    },
    explain: (job) =>
      lastOf(job) === NO_JOB
        ? { basis: 'its user has no finished job, so the estimate stands' }
        : { basis: 'its user’s last, {jobs}, used that share of its own', jobs: [lastOf(job)] },
  };
}

function boundedError({ id, runtime, seed }: Workload, most: number): Method {
  const draw = draws(seed, 'prediction error');
  return {
    predict: (job, estimate) =>
      roundWithin(runtime[job] * (1 + most * (2 * draw(id[job]) - 1)), estimate),
    explain: () => ({ basis: `that is its true runtime, give or take ${formatPercent(most)}` }),
  };
}

function methodFor(workload: Workload, values: PredictionValues): Method {
  switch (values.predictor) {
    case 'estimate':
      return {
        predict: (_, estimate) => estimate,
        explain: () => ({ basis: 'the estimate is taken as it is' }),
      };
    case 'perfect':
      return {
        // Under a cap that cuts jobs, no piece runs for longer than the cap.
        predict: (job) => Math.min(workload.runtime[job], workload.cutAt ?? Infinity),
        explain: () => ({ basis: 'the scheduler is told its true runtime' }),
      };
    case 'user-history':
      return new UserHistory(workload, values);
    case 'adjusted':
      return new Adjusted(workload, values);
    case 'last-model':
      return lastModel(workload);
    case 'bounded-error':
      return boundedError(workload, values['max-error']);
  }
}

function predictorFor(workload: Workload, values: PredictionValues): Predictor {
  const method = methodFor(workload, values);
  const factor = values['prediction-factor'];
  const predict = (job: JobIndex, estimate: Ms) =>
    Math.round(factor * method.predict(job, estimate));
  return {
    predict,
    learn: (job, end) => method.learn?.(job, end),
    explain: (job, estimate): Predicted => ({
      rule: 'predicted',
      verdict: 'note',
      job: NO_JOB,
      about: job,
      estimate,
      prediction: predict(job, estimate),
      factor,
      ...method.explain(job, estimate),
    }),
  };
}

/** There is no setup if jobs are planned by their estimates, which is the engine's fast case. */
export function predictionSetupFor(
  workload: Workload,
  values: PredictionValues,
): PredictionSetup | undefined {
  const { correction, 'prediction-scope': scope } = values;
  const predictor = predicts(values) ? predictorFor(workload, values) : null;
  return predictor || corrects(values) ? { predictor, correction, scope } : undefined;
}
