import { formatCount, formatDuration } from '../base/format';
import type { Frame } from './frame';

/** What a frame leaves out, in words for the legend. Empty if it draws every job. */
export function describeDetail({ raster, occupancy, jobsPerLine }: Frame): string {
  if (occupancy) return `Busy processors, averaged over ${formatDuration(occupancy.step)}.`;
  if (raster) return 'Many jobs are smaller than a pixel.';
  return jobsPerLine > 1
    ? `Each line is the longest-staying of ${formatCount(jobsPerLine)} jobs.`
    : '';
}
