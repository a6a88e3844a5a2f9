/** Slurm's host lists, such as `n[01-04,07],rack[1-2]gpu[1-8]`. */
import { group } from 'd3-array';
import { MAX_NODES } from './parse';

const HOST = /^[^[\]]*(?:\[\d{1,9}(?:-\d{1,9})?(?:,\d{1,9}(?:-\d{1,9})?)*\][^[\]]*)*$/;

/** The width of a range's first number is that of all, so `08-10` keeps its zeros. */
function numbersIn(ranges: string): string[] | null {
  const numbers: string[] = [];
  for (const range of ranges.split(',')) {
    const [low, high = low] = range.split('-');
    if (+high < +low || numbers.length + (+high - +low) >= MAX_NODES) return null;
    for (let n = +low; n <= +high; n++) numbers.push(String(n).padStart(low.length, '0'));
  }
  return numbers;
}

/** The names in a host list, or `null` if it is malformed or has more than any machine may. */
export function expandHostList(text: string): string[] | null {
  const all: string[] = [];
  for (const host of text.match(/(?:\[[^[\]]*\]|[^,\s])+/g) ?? []) {
    if (!HOST.test(host)) return null;
    let names = [''];
    for (const [place, part] of host.split(/[[\]]/).entries()) {
      const endings = place % 2 === 0 ? [part] : numbersIn(part);
      if (!endings || all.length + names.length * endings.length > MAX_NODES) return null;
      names = names.flatMap((name) => endings.map((ending) => name + ending));
    }
    for (const name of names) all.push(name);
  }
  return all;
}

/** A host list for each family of names, which differ only in the number at their end. */
export function hostListsOf(names: string[]): string[] {
  const families = group(names, (name) => name.replace(/\d+$/, ''));
  return Array.from(families, ([stem, members]) => {
    if (members.length === 1) return members[0];
    const runs: [first: string, last: string][] = [];
    for (const name of members) {
      const [number, run] = [name.slice(stem.length), runs.at(-1)];
      if (run && number === String(+run[1] + 1).padStart(run[0].length, '0')) run[1] = number;
      else runs.push([number, number]);
    }
    return `${stem}[${runs.map((run) => [...new Set(run)].join('-')).join()}]`;
  });
}
