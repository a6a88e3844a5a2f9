import { describeEpisode, EPISODE_RULE } from '../../../analysis/congestion/episode-words';
import { findEpisodes, type Episode, type UserShare } from '../../../analysis/congestion/episodes';
import { Outcomes } from '../../../analysis/jobs/outcomes';
import { DEFAULT_METRIC_OPTIONS } from '../../../analysis/metrics/options';
import { formatRange, type Calendar } from '../../../base/clock';
import { InputError } from '../../../base/errors';
import { formatDuration, formatShare } from '../../../base/format';
import { toSeconds } from '../../../base/units';
import { simulate } from '../../../engine/simulation';
import { describeInput } from '../../input/describe-input';
import { readInput, type ScenarioOptions } from '../../input/input';
import { print } from '../../io/output';

export interface EpisodesOptions extends ScenarioOptions {
  output: 'table' | 'json';
}

function asJson(episode: Episode, hasNames: boolean) {
  const shares = (users: UserShare[]) =>
    users.map(({ user, name, share }) => ({ user, ...(hasNames && { name }), share }));
  return {
    from: toSeconds(episode.from),
    to: toSeconds(episode.to),
    peakQueue: episode.peakQueue,
    peakAt: toSeconds(episode.peakAt),
    shareOfWait: episode.shareOfWait,
    waiting: shares(episode.waiting),
    running: shares(episode.running),
  };
}

function asText(episode: Episode, rank: number, calendar: Calendar | null): string {
  const { from, to, shareOfWait } = episode;
  const sentences = describeEpisode(episode, calendar).map((parts) =>
    parts.map((part) => (typeof part === 'string' ? part : `user ${part.name}`)).join(''),
  );
  return [
    `${String(rank).padStart(2)}. ${formatRange(calendar, episode)} (${formatDuration(to - from)}): ${formatShare(shareOfWait)} of all waiting`,
    ...sentences,
    `--from ${toSeconds(from)} --to ${toSeconds(to)}`,
  ].join('\n    ');
}

export async function episodes(path: string, options: EpisodesOptions): Promise<void> {
  const input = await readInput(path, options);
  const { workload, policies, scenario } = input;
  if ((options.policy?.length ?? 0) > 1)
    throw new InputError('Episodes are those of one policy’s run, so give one --policy.');
  const policy = policies[scenario.explained];
  const found = findEpisodes(new Outcomes(workload, simulate(workload, policy)).update());
  if (options.output === 'json') {
    const hasNames = workload.names?.user !== undefined;
    return print(
      JSON.stringify(
        found.map((each) => asJson(each, hasNames)),
        null,
        2,
      ),
    );
  }
  // Episodes are of the whole run, whichever jobs a scenario measures.
  const { heading } = describeInput({
    ...input,
    scenario: { ...scenario, measuring: DEFAULT_METRIC_OPTIONS },
  });
  return print(
    [
      `${heading}, under ${policy.spec}`,
      ...found.map((each, i) => asText(each, i + 1, workload.calendar)),
      found.length > 0 ? EPISODE_RULE : 'No job waited.',
    ].join('\n\n'),
  );
}
