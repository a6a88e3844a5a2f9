/** Starting points for a user's own policy. On a pool, each gives the same schedule as the built-in one. */

const HOW = `// This runs afresh at each event at which a job waits. Times are in seconds.
// You have: now, free, processors, queue, running, sliders and memory.
// You can: fits(job), start(job, reason), wait(job, reason), reserve(job, time, reason) and wakeAt(time).
// A job has an id, submit, size, estimate and user, and once it runs a start and an expectedEnd.`;

export const TEMPLATES = {
  fcfs: `// @name My FCFS
${HOW}

for (const job of queue) {
  if (!fits(job)) break;
  start(job, 'it is first in the queue, and fits');
}
`,
  easy: `// @name My EASY
${HOW}

// Start jobs in order for as long as they fit.
while (queue.length > 0 && fits(queue[0])) {
  start(queue.shift(), 'it is first in the queue, and fits');
}
if (queue.length === 0) return;

// The first that does not fit is promised the shadow time. This counts processors, even on nodes.
const head = queue.shift();
let shadow = now;
let extra = free - head.size;
for (const job of running) {
  if (extra >= 0 && job.expectedEnd > shadow) break;
  shadow = Math.max(shadow, job.expectedEnd);
  extra += job.size;
}
reserve(head, shadow, 'it is first in the queue, but does not fit');

// Backfill whatever cannot delay it.
for (const job of queue) {
  if (job.size > free || !fits(job)) continue;
  if (now + job.estimate <= shadow) {
    start(job, 'it ends by the shadow time');
  } else if (job.size <= extra) {
    extra -= job.size;
    start(job, 'it fits in the extra processors');
  } else {
    wait(job, 'it could delay the first job');
  }
}
`,
};
export type TemplateName = keyof typeof TEMPLATES;
