/** Machines with nodes, against the same jobs in one pool. */
import { writeFileSync } from 'node:fs';
import { interleave, product } from './measure.js';
import { ms, table, times } from './table.js';
import { scratchFile } from './workloads.js';

const NODES = [
  { count: 800, cores: 32, memory: 131_072 },
  { count: 100, cores: 64, memory: 524_288 },
  { count: 100, cores: 32, memory: 262_144, gpus: [{ count: 4 }] },
];
const CORES = NODES.reduce((sum, { count, cores }) => sum + count * cores, 0);
const DAY = 86_400;
const SPECS = [
  'fcfs',
  'easy',
  'conservative',
  'metric-aware:bf=0.5,w=2',
  'metric-aware:bf=0.5,w=4',
  'slurm-multifactor',
];
/** The others would take minutes over a million jobs. */
const GROWN = SPECS.slice(0, 3);

/** Mostly jobs within a node, a few across up to 32, and a day's cycle that overloads the machine by day. */
function sharedJobs(count, load) {
  let state = 1;
  // Park and Miller's generator.
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const jobs = Array.from({ length: count }, () => {
    const kind = random();
    const nodes = kind < 0.1 ? pick(2, 2, 4, 4, 8, 16, 32) : 1;
    const cores = nodes * (nodes > 1 ? 32 : pick(1, 1, 2, 4, 8, 16, 32));
    const memory = cores * (nodes > 1 ? pick(1024, 2048) : pick(1024, 2048, 4096, 8192));
    const runtime = Math.round(60 * 1440 ** random());
    const limit = Math.ceil((runtime * (1 + 3 * random())) / 900) * 900;
    return { nodes, cores, memory, gpus: kind > 0.97 ? pick(1, 1, 2, 4) : 0, runtime, limit };
  });
  const gap = jobs.reduce((sum, job) => sum + job.cores * job.runtime, 0) / (count * load * CORES);
  let time = 0;
  const lines = jobs.map(({ nodes, cores, memory, gpus, runtime, limit }, i) => {
    time -= (gap * Math.log(1 - random())) / (1 + 0.5 * Math.sin((2 * Math.PI * time) / DAY));
    return `${i + 1},${Math.round(time)},${runtime},${limit},${cores},${nodes},${memory}M,${gpus}\n`;
  });
  const path = scratchFile(`shared-${count}-${load}.csv`);
  writeFileSync(path, `job,submit,runtime,estimate,cpus,nodes,memory,gpus\n${lines.join('')}`);
  return path;
}

const COLUMNS = ['Policy', 'On nodes', '`conservative` in a pool', 'Ratio'];

export function nodes() {
  const machine = scratchFile('machine.json');
  writeFileSync(machine, JSON.stringify({ nodes: NODES }));
  const cells = (spec, jobs, more, ...flags) => {
    const [pool, small, large] = interleave(
      product(jobs, 'conservative', '--processors', String(CORES), ...flags),
      product(jobs, spec, '--machine', machine, ...flags),
      ...(more ? [product(more, spec, '--machine', machine)] : []),
    ).map(({ simulateMs }) => simulateMs);
    return [
      `\`${spec}\``,
      ms(small),
      ms(pool),
      times(small / pool),
      large ? times(large / small) : '',
    ];
  };

  const row = table('100,000 jobs on 1,000 shared nodes', [...COLUMNS, 'Growth to a million jobs']);
  const [few, many] = [100_000, 1_000_000].map((count) => sharedJobs(count, 0.85));
  for (const spec of SPECS) row(...cells(spec, few, GROWN.includes(spec) && many));

  const congestedRow = table('12,000 jobs on the same nodes, congested', COLUMNS);
  const congested = sharedJobs(12_000, 0.95);
  for (const spec of SPECS) congestedRow(...cells(spec, congested).slice(0, COLUMNS.length));

  const drainedRow = table('4,000 jobs on the same nodes, drained for maintenance', COLUMNS);
  const drained = sharedJobs(4000, 0.95);
  for (const spec of SPECS)
    drainedRow(...cells(spec, drained, null, '--outage', '10h..11h').slice(0, COLUMNS.length));
}
