import type { PaperId } from '../policies/papers';
import type { Experiment } from './experiment';
import { feitelsonConservative } from './papers/feitelson-conservative';
import { lelongTuningEasy } from './papers/lelong-tuning-easy';

export const EXPERIMENTS = {
  'feitelson-conservative': feitelsonConservative,
  'lelong-tuning-easy': lelongTuningEasy,
} as Record<PaperId, Experiment>;
