/** Sets of processors, as sorted stretches of row numbers that do not touch. */
export type Rows = [low: number, high: number];
export type RowSet = readonly Rows[];

export const countRows = (set: RowSet): number =>
  set.reduce((sum, [low, high]) => sum + high - low, 0);

export function union(...sets: RowSet[]): RowSet {
  const merged: Rows[] = [];
  for (const [low, high] of ([] as Rows[]).concat(...sets).sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && last[1] >= low) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function without(set: RowSet, taken: RowSet): RowSet {
  const left: Rows[] = [];
  let next = 0;
  for (const [low, high] of set) {
    let from = low;
    while (next < taken.length && taken[next][1] <= low) next++;
    for (let i = next; i < taken.length && taken[i][0] < high; i++) {
      if (taken[i][0] > from) left.push([from, taken[i][0]]);
      from = taken[i][1];
    }
    if (from < high) left.push([from, high]);
  }
  return left;
}

export function overlaps(a: RowSet, b: RowSet): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i][1] <= b[j][0]) i++;
    else if (b[j][1] <= a[i][0]) j++;
    else return true;
  }
  return false;
}

export function holdsAll(set: RowSet, part: RowSet): boolean {
  for (let i = 0, j = 0; j < part.length; j++) {
    while (i < set.length && set[i][1] < part[j][1]) i++;
    if (i === set.length || set[i][0] > part[j][0]) return false;
  }
  return true;
}

/** The first `count` rows, stretch by stretch. */
export function firstRows(set: RowSet, count: number): Rows[] {
  const taken: Rows[] = [];
  for (const [low, high] of set) {
    if (count <= 0) break;
    taken.push([low, Math.min(high, low + count)]);
    count -= high - low;
  }
  return taken;
}
