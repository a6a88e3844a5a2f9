import { formatRange } from '../../../base/clock';
import { counted, formatCount, formatShare } from '../../../base/format';
import { clamp, type Ms } from '../../../base/units';
import { useExplainedPlace, usePanes } from '../../state/panes';
import { useCalendar } from '../../state/results';
import { changeView } from '../../state/scenario';
import { useExtent } from '../../state/viewport';
import { showEpisode, useEpisodes } from '../../workers/queries/use-episodes';

const MOST_MARKED = 3;
/** In pixels, of a mark that is a number, and of the one that names the longest queue. */
const WIDTHS = { rank: 16, queue: 72 };

/** Marks the worst episodes on the overview by their ranks in the list, and the longest queue by its length. */
export function EpisodeMarks({ xOf }: { xOf: (time: Ms) => number }) {
  const episodes = useEpisodes().episodes ?? [];
  const calendar = useCalendar();
  const extent = useExtent();
  const pane = usePanes()[useExplainedPlace()];
  const longest = Math.max(...episodes.map(({ peakQueue }) => peakQueue));
  const marks: { rank: number; x: number; width: number }[] = [];
  episodes.forEach(({ from, to, peakQueue }, rank) => {
    const x = xOf(clamp((from + to) / 2, extent.from, extent.to));
    const width = rank < MOST_MARKED ? WIDTHS.rank : WIDTHS.queue;
    const hasRoom = marks.every((mark) => Math.abs(mark.x - x) >= (mark.width + width) / 2);
    if (hasRoom && (rank < MOST_MARKED || peakQueue === longest)) marks.push({ rank, x, width });
  });
  return marks.map(({ rank, x }) => {
    const episode = episodes[rank];
    const label =
      `Episode ${rank + 1} under ${pane.name}: ${formatRange(calendar, episode)}, with up to ` +
      `${counted(episode.peakQueue, 'job')} queued and ${formatShare(episode.shareOfWait)} of all waiting`;
    return (
      <button
        key={rank}
        className="episode-rank overview-episode"
        style={{ left: x }}
        aria-label={label}
        title={label}
        onClick={() => {
          showEpisode(episode);
          changeView({ drawer: 'episodes' });
        }}
      >
        {rank < MOST_MARKED ? rank + 1 : `${formatCount(episode.peakQueue)} queued`}
      </button>
    );
  });
}
