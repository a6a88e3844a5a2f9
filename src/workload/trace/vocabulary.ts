/**
 * Our sentences and headings are written about processors. They pass through `inUnit` on their way
 * to the user, so that a log that is counted in nodes or GPUs is described in those.
 */
import { capitalised, counted } from '../../base/format';
import type { SizeUnit } from './reading';
import type { Names } from './trace';

/** A log's own words: its ids and names, and the unit that its sizes count. */
export interface Vocabulary {
  names?: Names;
  counts?: SizeUnit;
}

const SIZE_NOUNS = { cpus: 'processor', nodes: 'node', gpus: 'GPU' } as const;

/** Rewords a text for the unit. It must hold no name from the log, since that would be reworded too. */
export function inUnit(text: string, unit: SizeUnit = 'cpus'): string {
  const noun = SIZE_NOUNS[unit];
  return text.replaceAll('processor', noun).replaceAll('Processor', capitalised(noun));
}

/** "1 processor", "4 GPUs". */
export const formatSize = (size: number, unit: SizeUnit = 'cpus'): string =>
  counted(size, SIZE_NOUNS[unit]);
