import type { PaperId } from '../policies/papers';
import type { Source } from '../scenario/scenario';
import type { WorkloadSettings } from '../workload/settings';

export interface Example<Kind extends Source = Source> {
  title: string;
  summary: string;
  source: Kind;
  /** The panes that show its point. */
  specs: string[];
  settings?: Partial<WorkloadSettings>;
  /** The time shown, in seconds from 0, where its plans reach past its last job. */
  shownUntil?: number;
  /** The paper whose idea it shows. */
  paper?: PaperId;
}
