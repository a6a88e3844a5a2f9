import { formatCount, formatNumber } from '../../base/format';
import type { Unit } from './experiment';

/** More digits than `formatNumber` gives, since papers print figures such as 245.2. */
function digitsOf(size: number): string {
  if (size >= 1000) return formatCount(size);
  if (size >= 100) return String(Number(size.toFixed(1)));
  return formatNumber(size < 1 ? Number(size.toFixed(3)) : size);
}

export function withUnit(value: number, unit: Unit): string {
  const sign = value < 0 ? '−' : '';
  const space = /\w/.test(unit) ? ' ' : '';
  return `${sign}${digitsOf(Math.abs(value))}${space}${unit}`;
}

export const formatFigure = (value: number | string | null, unit: Unit): string =>
  typeof value === 'number' ? withUnit(value, unit) : (value ?? '–');

export const percent = (value: number): string => withUnit(value, '%');
