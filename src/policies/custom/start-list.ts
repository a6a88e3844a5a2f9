/** Start times from somewhere else, such as another simulator, as a policy that keeps to them. */
import { dsvFormat } from 'd3-dsv';
import { InputError, quote } from '../../base/errors';
import { formatCount } from '../../base/format';
import { MinHeap } from '../../base/heap';
import { parseDecimal } from '../../base/numbers';
import { choices, ON_OR_OFF, type ParameterValues } from '../../base/parameters';
import { separatorIn } from '../../base/separators';
import { NO_JOB, toMs, toSeconds, type Ms } from '../../base/units';
import type { Machine } from '../../engine/machine/machine';
import type { Scheduler } from '../../engine/machine/scheduler';
import { idsByLogged, jobName } from '../../workload/trace/names';
import { MAX_TIME, type Names } from '../../workload/trace/trace';
import { formatSize } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import type { PolicyDecision, PolicyDefinition } from '../framework/definition/definition';
import { resubmittedRule } from '../framework/resubmitted';
import { Shadow, shadowRules } from '../shared/backfilling/shadow';
import { ownError } from './failure';

const PROBLEMS_NAMED = 5;
const TIMER = 0;

/** Reads the starts, by job id. The columns are found by their headings, or else are the only two. A job may go by the log's id. */
export function readStartList(name: string, text: string, names?: Names): Map<number, Ms> {
  const separator = separatorIn(text);
  const rows = (
    separator
      ? dsvFormat(separator).parseRows(text)
      : text.split(/\r\n?|\n/).map((line) => line.trim().split(/ +/))
  )
    .map((cells, i) => ({ cells: cells.map((cell) => cell.trim()), line: i + 1 }))
    .filter(({ cells }) => cells.some(Boolean));
  const find = (cells: string[]) =>
    [/^(job|id|job.?(id|number))$/i, /^start(ing)?(.?time)?$/i].map((heading) =>
      cells.findIndex((cell) => heading.test(cell)),
    );
  const header = rows.findIndex(({ cells }) => !find(cells).includes(-1));
  if (header < 0 && rows[0]?.cells.length !== 2)
    throw new InputError(`${name}: it needs the columns "job" and "start", with times in seconds.`);
  const columns = header < 0 ? [0, 1] : find(rows[header].cells);
  const ids = idsByLogged(names);
  const starts = new Map<number, Ms>();
  for (const { cells, line } of rows.slice(header + 1)) {
    const [id, start] = columns.map((column) => {
      const cell = cells[column] ?? '';
      const logged = column === columns[0] ? ids.get(cell) : undefined;
      const value = logged ?? parseDecimal(separator === ',' ? cell : cell.replace(',', '.'));
      if (Number.isFinite(value) && (header >= 0 || cells.length === 2)) return value;
      throw ownError(
        name,
        `${quote(cells.join(separator ?? ' '))} is not a job’s number and a time in seconds`,
        { line },
      );
    });
    if (starts.has(id)) throw ownError(name, `job ${jobName(names, id)} is listed twice`, { line });
    starts.set(id, toMs(start));
  }
  return starts;
}

/** Everything that makes these starts impossible for these jobs. */
function problemsOf(
  workload: Workload,
  starts: Map<number, Ms>,
  { others, until }: ParameterValues,
): string[] {
  const { id, submit, size, runtime, processors, testLimit, names, counts } = workload;
  const known = new Set(id);
  const strangers =
    others === 'ignore' ? [] : [...starts.keys()].filter((each) => !known.has(each));
  const problems = strangers.map(
    (each) =>
      `job ${jobName(names, each)} is not among the jobs (add :others=ignore to the list’s name to pass over such)`,
  );
  const order: number[] = [];
  for (const [job, label] of id.entries()) {
    const start = starts.get(label);
    if (start === undefined) {
      if (until === 'off') problems.push(`job ${jobName(names, label)} has no start`);
      continue;
    }
    if (start < submit[job])
      problems.push(
        `job ${jobName(names, label)} starts at ${toSeconds(start)} s, before it arrives at ${toSeconds(submit[job])} s`,
      );
    if (testLimit?.[job] && runtime[job] > testLimit[job])
      problems.push(
        `job ${jobName(names, label)} needs a second start, since its test run is cut off`,
      );
    order.push(job);
  }
  const ends = new MinHeap();
  let free = processors;
  for (const job of order.sort((a, b) => starts.get(id[a])! - starts.get(id[b])!)) {
    const start = starts.get(id[job])!;
    while (ends.keys[0] <= start) free += size[ends.pop()];
    if (size[job] > free)
      problems.push(
        `at ${toSeconds(start)} s, job ${jobName(names, id[job])} needs ${formatSize(size[job], counts)}, with ${Math.max(0, free)} free`,
      );
    free -= size[job];
    ends.push(start + runtime[job], job);
  }
  return problems;
}

function keepTo(
  machine: Machine,
  starts: Map<number, Ms>,
  until: Ms,
  showsShadow: boolean,
): Scheduler {
  const { jobs, queue } = machine;
  const shadow = new Shadow(machine, { byArrival: true });
  return {
    pass() {
      const { now, recorder } = machine;
      let next = Infinity;
      for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) {
        const at = starts.get(jobs.id[job]);
        const due = at === undefined ? now > until && jobs.size[job] <= machine.free : at === now;
        const firstChance = at ?? until + 1;
        if (due) machine.start(job);
        else if (firstChance > now) next = Math.min(next, firstChance);
        recorder?.record({ rule: 'listed', verdict: due ? 'start' : 'refuse', job });
      }
      const isBlocked = queue.first !== NO_JOB && jobs.size[queue.first] > machine.free;
      if (recorder && showsShadow && isBlocked) shadow.reserve(queue.first);
      if (next < Infinity) machine.wakeAt(TIMER, next);
    },
  };
}

export function startListPolicy(name: string, text: string): PolicyDefinition {
  let starts: Map<number, Ms>;
  return {
    id: name,
    title: name.replace(/\.csv$/, ''),
    summary: 'Start times from a list.',
    family: 'classic',
    papers: [],
    text,
    supports: { testRuns: true },
    parameters: {
      others: {
        ...choices({ refuse: 'Refuse', ignore: 'Ignore' }),
        title: 'Jobs that the workload lacks',
        help: 'Another simulator may keep jobs that are skipped here.',
        default: 'refuse',
      },
      until: {
        type: 'number',
        unit: 'seconds',
        title: 'Complete until',
        help: 'For an unfinished list. After this time, other jobs start when they fit.',
        default: 'off',
        min: 0,
        max: toSeconds(MAX_TIME),
        step: ['off'],
      },
      shadow: {
        ...ON_OR_OFF,
        title: 'Show the shadow time',
        help: 'Draws the reservation that EASY would give the first job. It changes no start.',
      },
    },
    *calibrate(workload, values) {
      starts ??= readStartList(name, text, workload.names);
      yield;
      const problems = problemsOf(workload, starts, values);
      if (problems.length === 0) return values;
      const more =
        problems.length > PROBLEMS_NAMED
          ? `; and ${formatCount(problems.length - PROBLEMS_NAMED)} more`
          : '';
      throw new InputError(
        `${name} is not feasible: ${problems.slice(0, PROBLEMS_NAMED).join('; ')}${more}.`,
      );
    },
    createScheduler: (machine, { until, shadow }) =>
      keepTo(machine, starts, until === 'off' ? Infinity : toMs(Number(until)), shadow === 'on'),
    pseudocode: [
      { text: 'start each job at the time that is listed for it', rules: ['listed'] },
      {
        text: 'show when the first job can start',
        rules: ['head-reserved'],
        when: ({ shadow }) => shadow === 'on',
      },
    ],
    rules: {
      ...resubmittedRule,
      'head-reserved': shadowRules['head-reserved'],
      listed: {
        gist: () => 'Its listed start had not come',
        say: ({ job, verdict }: PolicyDecision, w) =>
          `${w.job(job)} ${verdict === 'start' ? 'starts' : 'waits'}, as listed.`,
      },
    },
  };
}
