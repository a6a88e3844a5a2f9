/** Between the numbers that jobs carry and what their file called them. */
import { InputError, quote } from '../base/errors';
import { listed } from '../base/format';
import { LABELS, type JobColumns, type Label, type Names } from './trace';

export const nameOf = (names: Names | undefined, label: Label, number: number): string =>
  number < 0 ? 'unknown' : (names?.[label]?.[number - 1] ?? String(number));

const jobNames = new WeakMap<object, string[]>();

function linesOf({ job }: Names = {}): string[] {
  if (job && !jobNames.has(job)) jobNames.set(job, job.lines.split('\n'));
  return (job && jobNames.get(job)) ?? [];
}

/** Such as `123_4`, for a job whose id is not a number. */
export const loggedIdOf = (names: Names | undefined, id: number): string | undefined =>
  names?.job && linesOf(names)[id - names.job.first];

/** `NaN` if no job was called that. */
export function idOfLogged(names: Names | undefined, text: string): number {
  const place = linesOf(names).indexOf(text);
  return place < 0 ? NaN : names!.job!.first + place;
}

/** From names or numbers with commas between them. */
export function numbersOf(
  jobs: Pick<JobColumns, Label | 'names'>,
  label: Label,
  list: string,
): number[] {
  const present = new Set(jobs[label]);
  const names = jobs.names?.[label] ?? [];
  return list.split(',').map((written) => {
    const text = written.trim();
    const place = names.includes(text)
      ? names.indexOf(text)
      : names.findIndex((name) => name.toLowerCase() === text.toLowerCase());
    const unnamed = text === 'unknown' ? -1 : Number(text || NaN);
    const number = place >= 0 ? place + 1 : unnamed;
    if (present.has(number)) return number;
    const some = [...present].slice(0, 8).map((each) => nameOf(jobs.names, label, each));
    throw new InputError(
      `No job has the ${LABELS[label]} ${quote(text)}.${some.length > 0 ? ` Try ${listed(some, 'or')}.` : ''}`,
    );
  });
}
