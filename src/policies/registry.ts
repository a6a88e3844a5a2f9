import { conservative } from './conservative';
import type { PolicyDefinition } from './definition';
import { easy } from './easy';
import { fcfs } from './fcfs';
import { los } from './los';
import { metricAware } from './metric-aware';

export const POLICIES: readonly PolicyDefinition[] = [fcfs, easy, conservative, los, metricAware];
