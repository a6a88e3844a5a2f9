/**
 * A run pauses only between passes. What makes one pass last for seconds is a great many searches
 * for room, so those searches let a host look in. An error from `check` abandons the run.
 */
export const passWatch: { check?: () => void } = {};

const SEARCHES_PER_CHECK = 256;
let untilCheck = SEARCHES_PER_CHECK;

export function noteSearch(): void {
  if (--untilCheck > 0) return;
  untilCheck = SEARCHES_PER_CHECK;
  passWatch.check?.();
}
