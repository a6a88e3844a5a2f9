export interface Candidate {
  size: number;
  /** Whether it would run past the shadow time, and so use extra processors. */
  long: boolean;
}

export interface Found {
  /** Places among the candidates. */
  chosen: number[];
  used: number;
  steps: number;
  finished: boolean;
}

/**
 * The paper's depth-first search for the set that fills the most processors. The first best set
 * wins, and each addition is a step of the budget. Its listing is exponential; skipping the states
 * that were already visited, and stopping at a full machine, gives the same answer.
 */
export function search(
  candidates: readonly Candidate[],
  free: number,
  extra: number,
  budget: number,
): Found {
  const best: Found = { chosen: [], used: 0, steps: 0, finished: true };
  /** By the last candidate added: each state, as width × (free + 1) + extra width. */
  const visited: (Set<number> | undefined)[] = [];
  const path: number[] = [];
  let used = 0;
  let usedExtra = 0;
  for (let next = 0; best.used < free; next++) {
    if (next === candidates.length) {
      if (path.length === 0) break;
      next = path.pop()!;
      used -= candidates[next].size;
      if (candidates[next].long) usedExtra -= candidates[next].size;
      continue;
    }
    const { size, long } = candidates[next];
    const withExtra = usedExtra + (long ? size : 0);
    if (used + size > free || withExtra > extra) continue;
    const state = (used + size) * (free + 1) + withExtra;
    const seen = (visited[next] ??= new Set());
    if (seen.has(state)) continue;
    if (best.steps === budget) return { ...best, finished: false };
    seen.add(state);
    best.steps++;
    path.push(next);
    used += size;
    usedExtra = withExtra;
    if (used <= best.used) continue;
    best.used = used;
    best.chosen = [...path];
  }
  return best;
}
