import { formatCount, formatDuration } from '../../base/format';
import { SECOND } from '../../base/units';

/**
 * Returns a function to call as each piece of work ends. A terminal gets one line that is rewritten,
 * and a log gets a line every few seconds. The work is in other threads, so while no piece ends, a
 * terminal's line can count the time.
 */
export function progressOf(total: number, things: string, done = 0): () => void {
  const { isTTY } = process.stderr;
  const began = performance.now();
  const before = done;
  let shown = -Infinity;
  const show = (time: string) => {
    const line = `${formatCount(done)} of ${formatCount(total)} ${things}${time}`;
    process.stderr.write(isTTY ? `\r${line}\x1b[K${done < total ? '' : '\n'}` : `${line}\n`);
  };
  const showTimeSoFar = () => {
    const seconds = Math.round((performance.now() - began) / SECOND);
    show(` after ${formatDuration(SECOND * seconds)}`);
  };
  const ticker = isTTY && done < total ? setInterval(showTimeSoFar, 2 * SECOND).unref() : undefined;
  return () => {
    const now = performance.now();
    if (++done === total) clearInterval(ticker);
    else ticker?.refresh();
    if (done < total && now - shown < (isTTY ? 0.1 : 5) * SECOND) return;
    shown = now;
    const left = SECOND * Math.ceil((((now - began) / (done - before)) * (total - done)) / SECOND);
    show(
      done < total ? `, about ${formatDuration(left)} left` : ` in ${formatDuration(now - began)}`,
    );
  };
}

/** The same for work that knows only the share of it that is done. */
export function shareProgress(doing: string): (share: number) => void {
  const { isTTY } = process.stderr;
  let shown = -Infinity;
  return (share) => {
    const now = performance.now();
    if (share < 1 && now - shown < (isTTY ? 0.1 : 5) * SECOND) return;
    shown = now;
    const line = `${doing}: ${Math.floor(100 * share)}%`;
    process.stderr.write(isTTY ? `\r\x1b[K${share < 1 ? line : ''}` : `${line}\n`);
  };
}
