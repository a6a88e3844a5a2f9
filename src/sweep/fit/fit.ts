/** Fits a model of the site to a log, as docs/fitting.md describes. */
import { InputError, unlessRefused } from '../../base/errors';
import type { Seconds } from '../../base/units';
import { parsePolicy } from '../../policies/spec';
import { PLAIN_POLICY } from '../../scenario/fitted';
import { whyNoRecord } from '../../workload/record/record';
import {
  FACT_NAMES,
  NO_FACTS,
  switchingOff,
  type FactSettings,
  type SiteFacts,
} from '../../workload/settings/site-facts';
import type { Trace } from '../../workload/trace/trace';
import { leavesOutRivals } from '../../workload/transforms/describe';
import { prepareWorkload, type RunSettings, type Workload } from '../../workload/workload';
import { factsShownBy } from './candidates';
import { halvesOf, judge, lossOf, tryOnWindow, type Judged } from './judge';
import { sampleOf } from './sample';
import { bestModel, MARGIN, type Model } from './search';

/** The agreement of a model with the record, before and after the site's facts and order are put in. */
export interface FitReport {
  middle: Seconds;
  before: Judged;
  after: Judged;
}

export interface Fit extends FitReport {
  /** A fact that the log shows, but that made the agreement worse, is there and switched off. */
  facts: FactSettings;
  policy: string;
  /** Set if the first choice failed on the second half and was cut back. That half then did have a say. */
  wasCutBack: boolean;
}

/** A model is given up once its jobs have waited this many times as long as in the record and the plain model. */
const HOPELESS = 3;
/** Slurm's model takes ten times as long as EASY, so on a longer log its weights are not tried. */
const MOST_JOBS_FOR_SLURM = 20_000;
/** The rest of the work is the run of the whole log. */
const SHARE_OF_SEARCH = 0.95;

/** Why the record says nothing of a simulation of these jobs, if it does not. */
function whyNotAsLogged(workload: Workload, settings: RunSettings): string | undefined {
  if (leavesOutRivals(settings) || settings.withoutUser)
    return 'Some users’ jobs are left out, and the others waited for them.';
  if (settings.estimates !== 'users' || settings.maxWalltime !== null)
    return 'The estimates have been changed, and the log’s starts belong to its own.';
  return whyNoRecord(workload);
}

/** Prepares the jobs for a model. Runs of the same facts follow one another, so the last is kept. */
function workloadsFor(trace: Trace, settings: RunSettings) {
  let last: { key: string; workload: Workload } | undefined;
  return (facts: SiteFacts): Workload => {
    const key = FACT_NAMES.map((name) => facts[name]).join(' ');
    if (last?.key !== key)
      last = {
        key,
        workload: prepareWorkload(trace, {
          ...settings,
          ...facts,
          switchedOff: '',
          forks: undefined,
        }),
      };
    return last.workload;
  };
}

/** A policy may be unable to run a fact, as when jobs may overrun into downtime. */
const orNull = <Result>(attempt: () => Result) => unlessRefused(attempt, () => null);

/**
 * With `ownPolicy`, only the facts are fitted. `onProgress` is told the share of the work that is done.
 * It throws an `InputError` for a log that cannot be fitted.
 */
export function fitSite(
  trace: Trace,
  settings: RunSettings,
  ownPolicy?: string,
  onProgress?: (share: number) => void,
): Fit {
  const own = ownPolicy === undefined ? undefined : parsePolicy(ownPolicy);
  if (own && (own.definition.recordOf || own.changes.length > 0))
    throw new InputError(
      `A fit is of the site as it was, under a policy, and ${own.label} is not that.`,
    );
  const workloadOf = workloadsFor(trace, settings);
  const plain: Model = { ...NO_FACTS, policy: ownPolicy ?? PLAIN_POLICY };
  const workload = workloadOf(plain);
  const problem = whyNotAsLogged(workload, settings);
  if (problem) throw new InputError(`${workload.report.name} cannot be fitted. ${problem}`);
  const halves = halvesOf(workload);
  onProgress?.(0);
  const before = judge(workload, plain.policy, halves);
  const shown = factsShownBy(workload);

  const sample = sampleOf(trace, settings, workload, halves);
  const sampleFor = workloadsFor(sample.trace, sample.settings);
  const tryOut = (model: Model, hopeless: Seconds) =>
    tryOnWindow(sampleFor(model), model.policy, sample.window, hopeless);
  const { recorded, simulated } = tryOut(plain, Infinity)!;
  const hopeless = HOPELESS * Math.max(1, recorded, simulated);
  const losses = new Map<string, number>();
  const lossOnFirstHalf = (model: Model): number => {
    const key = JSON.stringify(model);
    if (!losses.has(key)) {
      const tried = orNull(() => tryOut(model, hopeless));
      losses.set(key, tried ? lossOf(tried) : Infinity);
    }
    return losses.get(key)!;
  };

  const best = bestModel({
    plain,
    shown,
    lossOf: lossOnFirstHalf,
    policies:
      ownPolicy !== undefined ? 'none' : workload.count > MOST_JOBS_FOR_SLURM ? 'easy' : 'all',
    onProgress: (share) => onProgress?.(SHARE_OF_SEARCH * share),
  });

  const { model, after } = cutBack(best, plain, before, (each) =>
    orNull(() => judge(workloadOf(each), each.policy, halves)),
  );
  onProgress?.(1);
  const unused = FACT_NAMES.filter((name) => model[name] === '' && shown[name].length > 0);
  const facts = Object.fromEntries(
    FACT_NAMES.map((name) => [name, model[name] || (shown[name][0] ?? '')]),
  );
  return {
    ...{ middle: halves.middle, before, after, policy: model.policy, wasCutBack: model !== best },
    facts: { ...(facts as SiteFacts), switchedOff: switchingOff(unused) },
  };
}

/**
 * A site can change, and what suited the first half can ruin the second. So while a model is worse on
 * the whole log than the plain one, it loses the part whose removal helps most.
 */
function cutBack(
  chosen: Model,
  plain: Model,
  before: Judged,
  judged: (model: Model) => Judged | null,
) {
  const withLoss = (model: Model) => {
    const after = judged(model);
    return { model, after: after ?? before, loss: after ? lossOf(after.whole) : Infinity };
  };
  let best = withLoss(chosen);
  while (best.loss > lossOf(before.whole) + MARGIN) {
    const { model } = best;
    best = ([...FACT_NAMES, 'policy'] as const)
      .filter((part) => model[part] !== plain[part])
      .map((part) => withLoss({ ...model, [part]: plain[part] }))
      .reduce((a, b) => (b.loss < a.loss ? b : a));
  }
  return best;
}

/** Judges a model that may have been edited since it was fitted. `plainPolicy` is the policy of "before". */
export function reportOnFit(
  trace: Trace,
  settings: RunSettings,
  policy: string,
  plainPolicy: string,
): FitReport {
  const bare = prepareWorkload(trace, { ...settings, ...NO_FACTS, forks: undefined });
  const problem = whyNotAsLogged(bare, settings);
  if (problem) throw new InputError(`The model cannot be set beside the record. ${problem}`);
  const halves = halvesOf(bare);
  return {
    middle: halves.middle,
    before: judge(bare, plainPolicy, halves),
    after: judge(prepareWorkload(trace, { ...settings, forks: undefined }), policy, halves),
  };
}
