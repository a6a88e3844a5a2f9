/** Converts between the numbers that jobs carry and what their file called them. */
import { InputError, quote } from '../../base/errors';
import { listed } from '../../base/format';
import { LABELS, type JobColumns, type Label, type NamedColumn, type Names } from './trace';

export function nameOf(names: Names | undefined, label: NamedColumn, number: number): string {
  if (number === 0 && label === 'partition') return names?.partitionZero ?? '0';
  return number < 0 ? 'unknown' : (names?.[label]?.[number - 1] ?? String(number));
}

/** What a node is called. Nodes without names are counted from 1. */
export const nodeName = (names: Names | undefined, node: number): string =>
  names?.node?.[node] ?? `node ${node + 1}`;

/** The reverse of `nameOf`. `NaN` if nothing is called that. */
export function numberOfName(names: Names | undefined, label: Label, name: string): number {
  if (label === 'partition' && name === names?.partitionZero) return 0;
  const place = names?.[label]?.indexOf(name) ?? -1;
  if (place >= 0) return place + 1;
  return name === 'unknown' ? -1 : names?.[label] ? NaN : Number(name);
}

const splitLines = new WeakMap<object, string[]>();

function split(list: { lines: string } | undefined): string[] {
  if (list && !splitLines.has(list)) splitLines.set(list, list.lines.split('\n'));
  return (list && splitLines.get(list)) ?? [];
}

const linesOf = (names: Names | undefined) => split(names?.job);

/** The nodes that a job really ran on, as the log writes them, such as `n[1-4,7]`. */
export const nodeListOf = ({ names, nodeList }: JobColumns, job: number): string | undefined =>
  nodeList && split(names?.nodeLists)[nodeList[job] - 1];

/** The log's id for a job, such as `123_4`, if that is not a number. */
export const loggedIdOf = (names: Names | undefined, id: number): string | undefined =>
  (names?.job && linesOf(names)[id - names.job.first]) || undefined;

/** What the log calls a job. Wherever a user reads of a job, it is by this, never by its `id`. */
export const jobName = (names: Names | undefined, id: number): string =>
  loggedIdOf(names, id) ?? String(id);

const LONGEST_IN_PICTURE = 13;

/** A job's name for a picture. The middle is left out, since ids such as 42.server or train-pod-42 differ at one end. */
export function shortJobName(names: Names | undefined, id: number): string {
  const logged = loggedIdOf(names, id);
  if (!logged || logged.length <= LONGEST_IN_PICTURE) return logged ?? String(id);
  return `${logged.slice(0, 7)}…${logged.slice(-5)}`;
}

/** The characters in the longest `shortJobName` of the jobs that have names, or 0. */
export function longestShortName(names: Names | undefined): number {
  const longest = linesOf(names).reduce((most, line) => Math.max(most, line.length), 0);
  return Math.min(LONGEST_IN_PICTURE, longest);
}

/** The highest id that stands for a name, or 0. */
export const lastNamedId = (names: Names | undefined): number =>
  names?.job ? names.job.first + linesOf(names).length - 1 : 0;

/** Keeps the names of these jobs alone, so that a job that is added later takes nobody's. */
export function namesForJobs(names: Names, ids: readonly number[]): Names {
  const named = ids.filter((id) => loggedIdOf(names, id) !== undefined);
  const first = Math.min(...named);
  const lines: string[] = [];
  for (const id of named) lines[id - first] = jobName(names, id);
  return { ...names, job: named.length > 0 ? { first, lines: lines.join('\n') } : undefined };
}

/** The id of the job that the log calls `text`, or `NaN` if there is none. */
export function idOfLogged(names: Names | undefined, text: string): number {
  const place = linesOf(names).indexOf(text);
  return place < 0 ? NaN : names!.job!.first + place;
}

/** `idOfLogged` for many jobs at once. */
export const idsByLogged = (names: Names | undefined): Map<string, number> =>
  new Map(
    linesOf(names).flatMap((line, place) => (line ? [[line, names!.job!.first + place]] : [])),
  );

/** The numbers of the users, accounts or partitions in a list with commas. */
export function numbersOf(
  jobs: Pick<JobColumns, Label | 'names'>,
  label: Label,
  list: string,
): number[] {
  const present = new Set(jobs[label]);
  const named = [...present].map((number) => ({ number, name: nameOf(jobs.names, label, number) }));
  return list.split(',').map((written) => {
    const text = written.trim();
    const match =
      named.find(({ name }) => name === text) ??
      named.find(({ name }) => name.toLowerCase() === text.toLowerCase());
    const number = match?.number ?? Number(text || NaN);
    if (present.has(number)) return number;
    const some = [...present].slice(0, 8).map((each) => nameOf(jobs.names, label, each));
    throw new InputError(
      `No job has the ${LABELS[label]} ${quote(text)}.${some.length > 0 ? ` Try ${listed(some, 'or')}.` : ''}`,
    );
  });
}
