import { counted, formatCount, formatShare } from '../../base/format';

/** Every reason for which a line of input is not simulated exactly as it stands. */
export const NOTE_REASONS = {
  unreadable: { effect: 'skipped', text: 'the line is not a job record' },
  'never-started': { effect: 'skipped', text: 'never started' },
  'still-running': { effect: 'skipped', text: 'still running, so its runtime is not known' },
  'no-gpus': { effect: 'skipped', text: 'uses no GPU' },
  filtered: { effect: 'skipped', text: 'of a user, account, partition or queue that is left out' },
  'no-submit': { effect: 'skipped', text: 'submit time is below 0' },
  'no-runtime': { effect: 'skipped', text: 'runtime is 0 or unknown' },
  'no-size': { effect: 'skipped', text: 'size is 0 or unknown' },
  'too-wide': { effect: 'skipped', text: 'size is above the machine’s' },
  'fits-no-nodes': { effect: 'skipped', text: 'asks for more than its partition has' },
  'above-limit': {
    effect: 'skipped',
    text: 'is by itself above a limit of its user, account or QOS',
  },
  'above-max-size': { effect: 'skipped', text: 'size is above the largest that is kept' },
  'overrun-dropped': { effect: 'skipped', text: 'ran past its estimate' },
  'no-estimate-dropped': { effect: 'skipped', text: 'no estimate' },
  'no-estimate': { effect: 'altered', text: 'no estimate, so the true runtime stands in for it' },
  'default-limit': { effect: 'altered', text: 'no estimate, so it has the default limit' },
  'unknown-partition': {
    effect: 'altered',
    text: 'the machine lacks its partition, so it runs in the default one, or anywhere if there is none',
  },
  'unknown-reservation': {
    effect: 'altered',
    text: 'the machine lacks the reservation that it ran in, so it waits like any other job',
  },
  'cap-killed': {
    effect: 'altered',
    text: 'runs past the cap on walltime, so it is killed there, and the rest of its work is lost',
  },
  capped: {
    effect: 'altered',
    text: 'asks for more than the cap on walltime, so it asks for that',
  },
  'overrun-killed': { effect: 'altered', text: 'ran past its estimate, so it is killed there' },
  'overrun-raised': { effect: 'altered', text: 'ran past its estimate, so that is raised to fit' },
  'overrun-unenforced': {
    effect: 'altered',
    text: 'ran past its estimate, so that is raised to fit, since this log’s limits were not enforced',
  },
  rounded: { effect: 'altered', text: 'a time is rounded to the millisecond' },
  'early-start': {
    effect: 'altered',
    text: 'starts before it arrives, as when the clocks go back, so its recorded wait is unknown. A time zone may mend that',
  },
  unsorted: { effect: 'altered', text: 'submitted before the line above, so sorted into place' },
  'part-merged': { effect: 'altered', text: 'part of a job, so added to its first part' },
  'part-summarised': { effect: 'ignored', text: 'part of a job that also has a summary line' },
  'repeated-line': { effect: 'ignored', text: 'the same as an earlier line' },
  step: { effect: 'ignored', text: 'a step within a job' },
  'other-record': { effect: 'ignored', text: 'a record that does not end a job' },
  heading: { effect: 'ignored', text: 'a title or column names' },
  'other-file': { effect: 'ignored', text: 'not a job log that can be read with the rest' },
  'late-field': {
    effect: 'noted',
    text: 'it has a field that the first records lack, which is not read',
  },
  'extra-fields': { effect: 'noted', text: 'fields after the 18th are not read' },
  'no-job-column': {
    effect: 'ignored',
    text: 'the header has no JobID, so rows are numbered, and steps may pass for jobs',
  },
  heterogeneous: { effect: 'noted', text: 'part of a heterogeneous job, but scheduled on its own' },
  suspended: {
    effect: 'noted',
    text: 'was suspended, or ran as the clocks went forward; it is simulated in one piece',
  },
  'cut-name': {
    effect: 'noted',
    text: 'a name is cut short at “+”, so users, accounts or partitions may be merged. Run sacct with -P',
  },
  'repeated-hour': {
    effect: 'noted',
    text: 'a time is in the hour that repeats when the clocks go back, and is taken as the first',
  },
  'unread-request': {
    effect: 'noted',
    text: 'its memory, its dependencies or a size that is not counted could not be read',
  },
  'missing-task': {
    effect: 'noted',
    text: 'depends on an array task that the log lacks, so it does not wait for that task',
  },
  'no-room-for-nodes': {
    effect: 'noted',
    text: 'its list of nodes is not kept, since the log’s lists are too long in all',
  },
  'repeated-id': { effect: 'noted', text: 'the job number is used again; both jobs are kept' },
  'overrun-allowed': { effect: 'noted', text: 'runs past its estimate' },
} as const;

export type NoteReason = keyof typeof NOTE_REASONS;

export interface ImportNote {
  reason: NoteReason;
  count: number;
  /** The first lines that the note applies to. */
  lines: number[];
  /** Set for jobs that came from no file, where `lines` holds their numbers instead. */
  byJob?: boolean;
  /** What the log calls those jobs, if it has ids that are not numbers. */
  jobNames?: string[];
  /** For a log in several files, each of `lines` as a file and its line. Or else the files that the note is about. */
  places?: string[];
  /** The share of the chosen jobs' processor-time that is cut, or that killing them would have. */
  workShare?: number;
}

export const LINES_KEPT = 100;

/** One of several files of a log, whose lines are counted on through all of them. */
export interface LogFile {
  name: string;
  firstLine: number;
}

export interface FileNames {
  /** The files that a log's lines are in, if there are several. */
  files?: LogFile[];
  /** The first of the files and sheets that were passed over. */
  otherFiles?: string[];
}

export function placeOfLine(files: LogFile[], line: number): { name: string; line: number } {
  const { name, firstLine } = files.findLast((file) => file.firstLine <= line) ?? files[0];
  return { name, line: line - firstLine + 1 };
}

/** Names the files for a report. A trace's own notes go in links, and so never do. */
export function placeNotes(
  notes: ImportNote[],
  { files, otherFiles }: FileNames = {},
): ImportNote[] {
  const placeOf = (number: number) => {
    const { name, line } = placeOfLine(files!, number);
    return `${line} of ${name.split(/[\\/]/).at(-1)}`;
  };
  return notes.map((note) => {
    if (note.reason === 'other-file') return { ...note, places: otherFiles };
    return files && !note.byJob ? { ...note, places: note.lines.map(placeOf) } : note;
  });
}

export class NoteTally {
  private readonly byReason = new Map<NoteReason, ImportNote>();
  private readonly workByReason = new Map<NoteReason, number>();

  /** `work` is the processor-time that is at stake. */
  add(reason: NoteReason, line: number, work = 0): void {
    if (work > 0) this.workByReason.set(reason, (this.workByReason.get(reason) ?? 0) + work);
    let note = this.byReason.get(reason);
    if (!note) {
      note = { reason, count: 0, lines: [] };
      this.byReason.set(reason, note);
    }
    if (note.count++ < LINES_KEPT) note.lines.push(line);
  }

  get notes(): ImportNote[] {
    return [...this.byReason.values()];
  }

  /** What is skipped is a share of `chosenWork`, and what is altered a share of `drawnWork`. */
  notesWithShares(chosenWork: number, drawnWork: number): ImportNote[] {
    return this.notes.map((note) => {
      const work = this.workByReason.get(note.reason);
      const whole = NOTE_REASONS[note.reason].effect === 'skipped' ? chosenWork : drawnWork;
      return work ? { ...note, workShare: work / whole } : note;
    });
  }
}

/** Puts the notes on skipped jobs first, then altered, then the rest. */
export function sortNotes(notes: ImportNote[]): ImportNote[] {
  const order = Object.keys(NOTE_REASONS);
  return notes.toSorted((a, b) => order.indexOf(a.reason) - order.indexOf(b.reason));
}

export function countSkipped(notes: ImportNote[]): number {
  return notes
    .filter((note) => NOTE_REASONS[note.reason].effect === 'skipped')
    .reduce((sum, note) => sum + note.count, 0);
}

/** "line 7", or "lines 7, 9, 12 and 40 more". */
export function describeLines(note: ImportNote, most: number): string {
  const { reason, count, lines, byJob, jobNames, places } = note;
  const shown = (jobNames ?? places ?? lines).slice(0, most);
  const more = count > shown.length ? ` and ${formatCount(count - shown.length)} more` : '';
  if (reason === 'other-file') return places ? `${shown.join(', ')}${more}` : 'not named here';
  return `${byJob ? 'job' : 'line'}${count === 1 ? '' : 's'} ${shown.join(', ')}${more}`;
}

/** The share of the work that is not simulated, because its jobs are skipped or killed. */
export const workCutBy = (notes: ImportNote[]): number =>
  notes
    .filter(({ reason }) => reason !== 'overrun-unenforced')
    .reduce((sum, { workShare = 0 }) => sum + workShare, 0);

/** ". This cuts 1.1% of the work", to follow a note's reason, or "" if no work is at stake. */
export function describeWorkShare({ reason, workShare }: ImportNote): string {
  if (!workShare) return '';
  const cuts = reason === 'overrun-unenforced' ? 'Killing would cut' : 'This cuts';
  return `. ${cuts} ${workShare < 0.0005 ? 'under 0.1%' : formatShare(workShare)} of the work`;
}

export function describeNote(note: ImportNote): string {
  const { effect, text } = NOTE_REASONS[note.reason];
  const noun = note.reason === 'other-file' ? 'file' : effect === 'ignored' ? 'line' : 'job';
  return `${counted(note.count, noun)} ${effect}: ${text} (${describeLines(note, 5)})${describeWorkShare(note)}`;
}
