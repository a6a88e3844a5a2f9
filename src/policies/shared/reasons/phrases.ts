import { counted, formatCount } from '../../../base/format';

/** "none is free", "only 1 is free", "only 3 are free". */
export function onlyFree(free: number): string {
  if (free === 0) return 'none is free';
  return `only ${areFree(free)}`;
}

export function areFree(free: number): string {
  return `${formatCount(free)} ${free === 1 ? 'is' : 'are'} free`;
}

export const filling = (used: number, free: number): string =>
  `${formatCount(used)} of the ${counted(free, 'free processor')}`;
