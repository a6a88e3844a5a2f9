/** Measures how far chance alone moves a trial's figures. */
import { extent } from 'd3-array';
import { seeds } from './context';
import type { Figures, Noise } from './experiment';

/** The range of each figure over some repeats of a trial. `method` is worded as in `Noise`. */
export function noiseOver(repeats: Figures[], method: string): Record<string, Noise> {
  return Object.fromEntries(
    Object.keys(repeats[0]).map((key) => {
      const [low = NaN, high = NaN] = extent(repeats, (figures) => figures[key]);
      return [key, { low, high, method }];
    }),
  );
}

/**
 * The noise of figures from a log, which has no seed to vary. `measure` adds the settings that it is
 * given to its workload's. The method is Tsafrir, Ouaknine and Feitelson's, from "Reducing
 * Performance Evaluation Sensitivity and Variability by Input Shaking".
 */
export function noiseByJitter(
  measure: (jittered: { jitter: number; seed: number }) => Figures,
  runs = 5,
): Record<string, Noise> {
  return noiseOver(
    seeds(runs).map((seed) => measure({ jitter: 60, seed })),
    `over ${runs} runs with each arrival delayed by under a minute`,
  );
}
