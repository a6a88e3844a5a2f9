/** What the papers' workloads draw from. Links store only a seed, so these must never change. */
import type { JobRow } from '../trace/job-rows';

/** Gives the next number in [0, 1). */
export type Random = () => number;
export type Job = Omit<JobRow, 'id' | 'submit' | 'estimate' | 'user'>;

/** Engines differ in the last bit of `exp` and `log`, so whatever comes from them is rounded. */
export const rounded = (value: number): number => Math.max(1, Math.round(1000 * value)) / 1000;

export const exponential = (random: Random, mean: number): number =>
  rounded(-mean * Math.log(1 - random()));

export const logUniform = (random: Random, least: number, most: number): number =>
  rounded(least * (most / least) ** random());

/** By Box and Muller's transform. It is not rounded. */
export const normal = (random: Random, mean: number, deviation: number): number =>
  mean + deviation * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** By Jöhnk's method, for a shape below 1. It is not rounded. */
export function gamma(random: Random, shape: number, scale: number): number {
  for (;;) {
    const [x, y] = [(1 - random()) ** (1 / shape), (1 - random()) ** (1 / (1 - shape))];
    if (x + y <= 1) return (-scale * Math.log(1 - random()) * x) / (x + y);
  }
}
