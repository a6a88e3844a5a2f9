import { counted, formatCount } from '../../base/format';
import type { Held } from '../../engine/machine/decisions';
import type { Rules, Words } from './definition/definition';

const GISTS = {
  end: 'It waited for a job that it depends on',
  start: 'It waited for a job that it depends on',
  delay: 'It waited out the delay after a job that it depends on',
  throttle: 'Its array’s throttle held it back',
  limit: 'Its user was at a limit',
};

function sayLimit({ job, limit, blockers = [] }: Held, w: Words): string {
  const { of, most, has, queued, next } = limit!;
  const amount = counted(has, of === 'jobs' ? 'job' : 'processor');
  const doing =
    queued === 0
      ? `runs ${of === 'jobs' ? '' : 'on '}${amount}`
      : `has ${amount} running or in the queue`;
  const over =
    has === most
      ? 'the limit'
      : `and ${job === next ? 'this job' : `${w.job(next)}, which is next,`} would pass the limit of ${formatCount(most)}`;
  return `${w.job(job)} is held: its user already ${doing}, ${over}. It waits for ${w.jobs(blockers)}.`;
}

/** The engine holds a job before any policy sees it, so this has no line of pseudocode. */
export const heldRule: Rules<Held> = {
  held: {
    gist: ({ cause }) => GISTS[cause],
    say(held, w) {
      const { job, cause, blockers = [], until, throttle } = held;
      if (cause === 'limit') return sayLimit(held, w);
      if (cause === 'delay')
        return `${w.job(job)} is held until ${w.time(until!)}, when the delay after the job that it depends on is over.`;
      if (cause === 'throttle')
        return `${w.job(job)} is held: its array may run ${counted(throttle!, 'task')} at once, and ${throttle === 1 ? 'that place is' : 'those places are'} taken by ${w.jobs(blockers)}.`;
      return `${w.job(job)} waits for ${w.jobs(blockers)} to ${cause}.`;
    },
  },
};
