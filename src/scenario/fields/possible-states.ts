/** What a stretch's states must keep to. A link that breaks a rule is refused; after an edit that does, the state is mended. */
import { sizeOfSet, union, type IntervalSet } from '../../base/interval-set';
import { splitChanges } from '../../workload/changes/changes';
import type { JobRow } from '../../workload/trace/job-rows';
import type { StoredState } from '../../workload/trace/stretch';
import { MAX_PROCESSORS } from '../../workload/trace/trace';
import type { SentStretch } from './stretch';

/** Told of each entry that cannot stay as it is. */
type OnImpossible = (place: string, cause: string) => void;

/** Times are whole milliseconds, which sums of seconds can miss by a hair. */
const HAIR = 0.0005;

function possibleState(
  state: StoredState,
  { from, settings }: SentStretch<unknown>,
  jobs: Map<number, JobRow>,
  shared: number,
  report: OnImpossible,
): StoredState {
  const changes = splitChanges(state.policy)[1];
  const isCut = changes.includes('max-walltime=');
  // The size of a pane's own machine follows from the settings too. A start that it has no room for is passed over.
  const processors = /(^|,)(processors|pool|nodes)[.=]/.test(changes) ? MAX_PROCESSORS : shared;
  const kept = <Row extends [number, number, unknown?]>(
    table: string,
    rows: Row[],
    whyNot: (job: JobRow, row: Row) => string | false,
  ) =>
    rows.filter((row, i) => {
      const job = jobs.get(row[0]);
      const cause = job ? whyNot(job, row) : 'is not among the jobs';
      if (cause) report(`${table}[${i}]`, `job ${row[0]} ${cause}`);
      return !cause;
    });
  const whyNoStart = ({ submit }: JobRow, start: number) =>
    (start < submit && `starts at ${start} s, before it arrives at ${submit} s`) ||
    (start >= from && `starts at ${start} s, which is not before the stretch begins at ${from} s`);

  const lastStart = new Map<number, number>();
  const mayEndSooner =
    isCut || settings?.maxWalltime || settings?.defaultLimit || settings?.testShare;
  const notOver: StoredState['running'] = [];
  const ended = kept('ended', state.ended, (job, [id, start]) => {
    const length = Math.min(job.runtime, job.estimate || Infinity);
    const runsOn = !mayEndSooner && start + length > from + HAIR;
    if (runsOn) notOver.push([id, start]);
    const cause =
      whyNoStart(job, start) ||
      (lastStart.get(id) === start && 'is listed twice') ||
      (runsOn && `cannot have ended by ${from} s`);
    if (!cause) lastStart.set(id, start);
    return cause;
  });

  const busy = new Set<number>();
  let free = processors;
  let taken: IntervalSet = [];
  const running = kept('running', [...state.running, ...notOver], (job, [id, start]) => {
    const isOver = start + job.runtime < from - HAIR;
    if (isOver && !whyNoStart(job, start)) ended.push([id, start]);
    const cause =
      whyNoStart(job, start) ||
      ((busy.has(id) || start <= (lastStart.get(id) ?? -1)) && 'is listed twice') ||
      (isOver && `would have ended before ${from} s`) ||
      (job.size > free && `needs ${job.size} processors, and the jobs before it leave ${free}`);
    if (cause) return cause;
    busy.add(id);
    free -= job.size;
    return false;
  }).map((row, i): StoredState['running'][number] => {
    const [id, start, { processors: own, ...placement } = {}] = row;
    if (!own) return row;
    const { size } = jobs.get(id)!;
    const all = union(taken, own);
    const fits = own.every(([low, high]) => low < high && high <= processors);
    if (fits && sizeOfSet(own) === size && sizeOfSet(all) === sizeOfSet(taken) + size) {
      taken = all;
      return row;
    }
    report(
      `running[${i}]`,
      `job ${id} must be on ${size} of the machine’s processors that no other job has`,
    );
    return [id, start, placement];
  });

  const over = new Set(ended.map(([id]) => id));
  const reservedAt = new Map<number, number>();
  const reservations = kept('reservations', state.reservations, ({ submit, size }, [id, at]) => {
    const total = size + (reservedAt.get(at) ?? 0);
    const cause =
      (busy.has(id) && 'is running, or has a reservation already') ||
      (!settings?.testShare && !isCut && over.has(id) && 'has ended') ||
      (submit >= from && 'has yet to arrive') ||
      (at < submit && `is reserved for ${at} s, before it arrives`) ||
      (total > processors && `makes ${total} processors reserved for ${at} s, of ${processors}`);
    if (cause) return cause;
    busy.add(id);
    reservedAt.set(at, total);
    return false;
  });

  const predictions = state.predictions && kept('predictions', state.predictions, () => false);
  return { ...state, ended, running, reservations, ...(predictions && { predictions }) };
}

/** A run goes to the list that suits its job's runtime, and any other impossible entry is left out. */
export function withPossibleStates<Whole extends SentStretch<unknown>>(
  stretch: Whole,
  { jobs, processors }: { jobs: readonly JobRow[]; processors: number },
  report: OnImpossible = () => {},
): Whole {
  const byId = new Map(jobs.map((job) => [job.id, job]));
  const states = stretch.states.map((state, i) =>
    possibleState(state, stretch, byId, processors, (place, cause) =>
      report(`states[${i}].${place}`, cause),
    ),
  );
  return { ...stretch, states };
}
