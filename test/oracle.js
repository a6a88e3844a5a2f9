// The oracle: docs/semantics.md as plain, untuned code that shares nothing with the product. The
// product must match it job for job, and its speed is the yardstick, so keep it naive.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** Reads well-formed SWF in whole seconds only: no partial-execution records, no diagnostics, overruns killed. */
export function readSwf(path, { processors, loadFactor = 1 } = {}) {
  const bytes = readFileSync(path);
  const text = (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString(
    'latin1',
  );
  const header = (key) =>
    Number(new RegExp(`^\\s*;\\s*${key}:\\s*(\\d+)`, 'm').exec(text)?.[1]) || undefined;
  const rows = text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && line[0] !== ';')
    .map((line) => line.split(/\s+/).map(Number))
    .filter((f) => f[1] >= 0 && f[3] > 0)
    .map((f) => {
      const estimate = f[8] > 0 ? f[8] : f[3];
      return {
        id: f[0],
        submit: f[1],
        size: f[7] > 0 ? f[7] : f[4],
        estimate,
        runtime: Math.min(f[3], estimate),
      };
    });
  processors ??=
    header('MaxProcs') ??
    header('MaxNodes') ??
    rows.reduce((most, job) => Math.max(most, job.size), 0);
  const jobs = rows
    .filter((job) => job.size > 0 && job.size <= processors)
    .sort((a, b) => a.submit - b.submit);
  const origin = jobs[0].submit;
  for (const job of jobs) job.submit = origin + Math.floor((job.submit - origin) / loadFactor);
  return { processors, jobs };
}

/** Free processors over future time, as steps [time, free]. */
class Profile {
  constructor(steps) {
    this.steps = steps;
  }
  static ofRunning({ now, processors, running }) {
    const profile = new Profile([[now, processors]]);
    for (const job of running) profile.take(now, job.start + job.estimate, job.size);
    return profile;
  }
  copy() {
    return new Profile(this.steps.map((step) => [...step]));
  }
  split(time) {
    let i = 0;
    while (i < this.steps.length && this.steps[i][0] < time) i++;
    if (this.steps[i]?.[0] !== time) this.steps.splice(i, 0, [time, this.steps[i - 1][1]]);
    return i;
  }
  take(from, to, size) {
    const first = this.split(from),
      last = this.split(to);
    for (let i = first; i < last; i++) this.steps[i][1] -= size;
  }
  earliest({ size, estimate }) {
    let anchor = null;
    for (const [time, free] of this.steps) {
      if (anchor !== null && time >= anchor + estimate) break;
      anchor = free < size ? null : (anchor ?? time);
    }
    return anchor;
  }
  reserve(job) {
    const at = this.earliest(job);
    this.take(at, at + job.estimate, job.size);
    return at;
  }
}

function startHeads(sim) {
  while (sim.queue.length && sim.queue[0].size <= sim.free) sim.start(sim.queue[0]);
}

function shadowOf(sim, head) {
  const ends = sim.running
    .map((job) => [job.start + job.estimate, job.size])
    .sort((a, b) => a[0] - b[0]);
  let free = sim.free,
    shadow = sim.now;
  for (const [end, size] of ends) {
    if (free >= head.size && end > shadow) break;
    free += size;
    shadow = end;
  }
  return { shadow, extra: free - head.size };
}

function easy(sim) {
  startHeads(sim);
  if (!sim.queue.length) return;
  const head = shadowOf(sim, sim.queue[0]);
  for (const job of sim.queue.slice(1)) {
    const overruns = sim.now + job.estimate > head.shadow;
    if (job.size > sim.free || (overruns && job.size > head.extra)) continue;
    if (overruns) head.extra -= job.size;
    sim.start(job);
  }
}

function conservative(sim) {
  const profile = Profile.ofRunning(sim);
  const planned = sim.queue.filter((job) => job.reserved !== undefined);
  for (const job of planned) profile.take(job.reserved, job.reserved + job.estimate, job.size);
  for (const job of sim.anyEnded ? planned : []) {
    profile.take(job.reserved, job.reserved + job.estimate, -job.size);
    job.reserved = profile.reserve(job);
  }
  for (const job of sim.queue) job.reserved ??= profile.reserve(job);
  for (const job of sim.queue.filter((job) => job.reserved === sim.now)) sim.start(job);
}

function los(sim, { lookahead = 50, heads = 'first', ties = 'earlier' }) {
  let shadow = Infinity,
    extra = 0;
  if (heads === 'first' && sim.queue.length && sim.queue[0].size <= sim.free)
    sim.start(sim.queue[0]);
  else {
    startHeads(sim);
    if (sim.queue.length) ({ shadow, extra } = shadowOf(sim, sim.queue[0]));
  }
  const jobs = sim.queue.filter((job) => job.size <= sim.free).slice(0, lookahead);
  const shadowSize = (job) => (sim.now + job.estimate <= shadow ? 0 : job.size);
  const memo = new Map();
  const best = (i, free, spare) => {
    if (i === 0 || free === 0) return { used: 0, shadowUsed: 0, chosen: [] };
    const key = `${i},${free},${spare}`;
    if (!memo.has(key)) {
      const job = jobs[i - 1];
      let cell = best(i - 1, free, spare);
      if (job.size <= free && shadowSize(job) <= spare) {
        const rest = best(i - 1, free - job.size, spare - shadowSize(job));
        const used = rest.used + job.size,
          shadowUsed = rest.shadowUsed + shadowSize(job);
        const leaner =
          shadowUsed < cell.shadowUsed || (ties === 'later' && shadowUsed === cell.shadowUsed);
        if (used > cell.used || (used === cell.used && leaner)) {
          cell = { used, shadowUsed, chosen: [...rest.chosen, job] };
        }
      }
      memo.set(key, cell);
    }
    return memo.get(key);
  };
  for (const job of best(jobs.length, sim.free, extra).chosen) sim.start(job);
}

function* permutations(items) {
  if (!items.length) yield [];
  for (const item of items)
    for (const rest of permutations(items.filter((other) => other !== item))) yield [item, ...rest];
}

function metricAware(sim, { bf = 1, w = 1, backfill = 'easy' }) {
  if (!sim.queue.length) return;
  const maxWait = sim.now - sim.queue[0].submit;
  const longest = sim.queue.reduce((most, job) => Math.max(most, job.estimate), 0);
  const shortest = sim.queue.reduce((least, job) => Math.min(least, job.estimate), Infinity);
  const score = (job) =>
    bf * (maxWait ? (sim.now - job.submit) / maxWait : 0) +
    (1 - bf) * (longest > shortest ? (longest - job.estimate) / (longest - shortest) : 0);
  const ranked = [...sim.queue].sort((a, b) => score(b) - score(a));
  let profile = Profile.ofRunning(sim),
    blocked = false;
  while (ranked.length && !(blocked && backfill === 'easy')) {
    let best = { makespan: Infinity };
    for (const order of permutations(ranked.splice(0, w))) {
      const trial = profile.copy();
      const starts = order.map((job) => trial.reserve(job));
      const makespan = Math.max(...order.map((job, i) => starts[i] + job.estimate));
      if (makespan < best.makespan) best = { makespan, order, starts, trial };
    }
    profile = best.trial;
    best.order.forEach((job, i) =>
      best.starts[i] === sim.now ? sim.start(job) : (blocked = true),
    );
  }
  for (const job of ranked) {
    if (job.size > sim.free || profile.earliest(job) !== sim.now) continue;
    profile.reserve(job);
    sim.start(job);
  }
}

const POLICIES = { fcfs: startHeads, easy, conservative, los, 'metric-aware': metricAware };

/** Returns copies of the jobs, each with its `start`. */
export function simulate(workload, spec) {
  const [name, settings] = spec.split(':');
  if (!POLICIES[name])
    throw new Error(`unknown policy ${name}; known: ${Object.keys(POLICIES).join(', ')}`);
  const params = Object.fromEntries(
    (settings?.split(',') ?? [])
      .map((pair) => pair.split('='))
      .map(([key, value]) => [key, Number.isNaN(Number(value)) ? value : Number(value)]),
  );
  const jobs = workload.jobs.map(({ id, submit, size, estimate, runtime }) => ({
    id,
    submit,
    size,
    estimate,
    runtime,
    start: undefined,
    reserved: undefined,
  }));
  const sim = {
    now: 0,
    processors: workload.processors,
    free: workload.processors,
    queue: [],
    running: [],
    anyEnded: false,
    start(job) {
      job.start = sim.now;
      sim.free -= job.size;
      sim.queue.splice(sim.queue.indexOf(job), 1);
      sim.running.push(job);
    },
  };
  for (let next = 0; next < jobs.length || sim.running.length;) {
    sim.now = sim.running.reduce(
      (first, job) => Math.min(first, job.start + job.runtime),
      jobs[next]?.submit ?? Infinity,
    );
    const ended = sim.running.filter((job) => job.start + job.runtime === sim.now);
    sim.running = sim.running.filter((job) => job.start + job.runtime > sim.now);
    sim.anyEnded = ended.length > 0;
    for (const job of ended) sim.free += job.size;
    while (jobs[next]?.submit === sim.now) sim.queue.push(jobs[next++]);
    POLICIES[name](sim, params);
  }
  if (sim.queue.length) throw new Error(`${sim.queue.length} jobs never started`);
  return jobs;
}
