/** When jobs join the queue. One that a dependency or a throttle holds does so after its submission, and out of turn. */
import type { JobIndex, Ms } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import type { Workload } from '../../workload/workload';

interface Jobs {
  workload: Pick<Workload, 'count' | 'submit'>;
  schedule: Partial<Pick<Schedule, 'eligible' | 'released'>>;
}

/** By job: when it joins the queue, which is what its wait counts from. */
export const queuedAt = ({ workload, schedule }: Jobs): Float64Array =>
  schedule.eligible ?? workload.submit;

/** The jobs in the order that they join the queue. It follows a schedule that is still growing. */
export class Arrivals implements Jobs {
  constructor(
    readonly workload: Jobs['workload'],
    readonly schedule: Jobs['schedule'],
  ) {}

  jobAt(place: number): JobIndex {
    const { released } = this.schedule;
    return released ? released[place] : place;
  }

  /** `Infinity` past the last that is known. */
  timeAt(place: number): Ms {
    const { released } = this.schedule;
    const known = released ? released.length : this.workload.count;
    return place < known ? queuedAt(this)[this.jobAt(place)] : Infinity;
  }

  isBefore(job: JobIndex, other: JobIndex): boolean {
    const { eligible } = this.schedule;
    return ((eligible && eligible[job] - eligible[other]) || job - other) < 0;
  }
}
