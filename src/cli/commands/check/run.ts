import { firstDifferenceOfRuns } from '../../../analysis/compare/first-difference';
import { asText, say } from '../../../analysis/explain/sentence';
import { InputError } from '../../../base/errors';
import { counted, formatCount } from '../../../base/format';
import { toSeconds, type Ms } from '../../../base/units';
import { Replay } from '../../../engine/replay/replay';
import { Run } from '../../../engine/run';
import { isCode, type ChosenPolicy } from '../../../policies/spec';
import { scenarioOfDifference } from '../../../scenario/counterexample';
import { toFragment } from '../../../scenario/format/link';
import { findCounterexample } from '../../../sweep/counterexample';
import { workloadOfJobs } from '../../../sweep/small-workloads';
import { jobName } from '../../../workload/trace/names';
import type { Workload } from '../../../workload/workload';
import { readInput, type ScenarioOptions } from '../../input/input';
import { formatTable, print } from '../../io/output';
import { preparePolicies } from '../../threads/prepare-policies';

export interface CheckOptions extends ScenarioOptions {
  against: string;
  base: string;
}

/** The exit code when the policies differ, as for `diff`. */
const DIFFERS = 1;
const MOST_JOBS_TOLD = 5;

/** What each policy says, at that instant, of the jobs that only one of them starts. */
function describeDifference(runs: Run[], policies: ChosenPolicy[], time: Ms): string {
  const passes = runs.map((run) => {
    const replay = new Replay(run);
    return replay.instantAfter(time - 1) === time ? replay.record(time).decisions : [];
  });
  const [ours, theirs] = passes.map((decisions) =>
    decisions.filter(({ verdict }) => verdict === 'start').map(({ job }) => job),
  );
  const disputed = [...ours, ...theirs]
    .filter((job) => ours.includes(job) !== theirs.includes(job))
    .slice(0, MOST_JOBS_TOLD);
  const lines = policies.flatMap(({ spec, definition }, i) => {
    const said = disputed.flatMap(
      (job) => passes[i].findLast((decision) => decision.job === job) ?? [],
    );
    const { workload } = runs[i];
    const sentences = said.map((decision) =>
      asText(say(workload, definition, decision, time), (id) => jobName(workload.names, id)),
    );
    return [
      `${spec}:`,
      ...(said.length > 0 ? sentences : ['It starts nothing else then.']).map(
        (text) => `  ${text}`,
      ),
    ];
  });
  return [`They first differ at t = ${toSeconds(time)} s.`, ...lines].join('\n');
}

/** Describes the first difference between the policies, and sets the exit code if there is one. */
function differenceOn(workload: Workload, policies: ChosenPolicy[]): string | null {
  const runs = policies.map((policy) => new Run(workload, policy).finish());
  const time = firstDifferenceOfRuns(runs);
  if (time !== null) process.exitCode = DIFFERS;
  return time === null ? null : describeDifference(runs, policies, time);
}

export async function check(path: string | undefined, options: CheckOptions): Promise<void> {
  const { against, base, policy: given = [] } = options;
  if (given.length !== 1)
    throw new InputError('Give one --policy-file, --starts or --policy to check.');
  const specs = [given[0], against];
  if (path !== undefined) {
    const { workload, policies } = await readInput(path, { ...options, policy: specs });
    const difference = differenceOn(workload, policies);
    return print(
      `${policies[0].spec} is feasible.\n${difference ?? `All ${counted(workload.count, 'job')} start as under ${against}.`}`,
    );
  }
  const policies = await preparePolicies(specs);
  const { definition } = policies[0];
  if (definition.text !== undefined && !isCode(definition))
    throw new InputError('A list of starts needs the trace that it is for.');
  const { tried, mostJobs, found } = findCounterexample(...policies);
  if (!found)
    return print(
      `They agree on ${formatCount(tried)} workloads of up to ${mostJobs} jobs. That is not a proof.`,
    );
  const { source, failure } = found;
  const link = base + toFragment(scenarioOfDifference(found, given[0], against));
  if (failure) throw new InputError(`${failure}\nThe jobs that it fails on: ${link}`);
  const columns = ['id', 'submit', 'size', 'runtime', 'estimate'] as const;
  const table = formatTable([
    [...columns],
    ...source.jobs.map((job) => columns.map((column) => String(job[column]))),
  ]);
  const heading = `The smallest case found has ${counted(source.jobs.length, 'job')} on ${counted(source.processors, 'processor')}. Times are in seconds.`;
  return print([heading, table, differenceOn(workloadOfJobs(source), policies), link].join('\n\n'));
}
