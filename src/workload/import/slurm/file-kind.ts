/** Tells the files that describe a Slurm site from one another, and from logs, by their content. */

export interface SlurmFile {
  name: string;
  text: string;
}

/** `conf` is slurm.conf or a part of it, and `scontrol` any output of `scontrol show`. */
export type SlurmFileKind = 'conf' | 'scontrol' | 'associations' | 'qos';

const SCONTROL =
  /^(?:Configuration data as of |ReservationName=|No reservations in the system)|\b(?:CPUTot|TotalCPUs)=\d/m;
const CONF =
  /^[ \t]*(?:include[ \t]+\S+[ \t]*$|(?:(?:Cluster|Node|Partition)Name|NodeSet|ControlMachine|GresTypes|(?:Slurm|Priority|Scheduler|Select|AccountingStorage|Preempt|Topology|DefMem)\w*)[ \t]*=)/im;

/** sacctmgr's headings differ between releases in their case and their spaces. */
export const plainHeading = (heading: string): string =>
  heading.toLowerCase().replace(/[^a-z]/g, '');

/** Which of sacctmgr's tables has this line for its headings. A log has a job's id or times. */
export function tableKind(line: string): 'associations' | 'qos' | null {
  const headings = line.split(/[|,;\t]/).map(plainHeading);
  const has = (pattern: RegExp) => headings.some((heading) => pattern.test(heading));
  if (has(/^(jobid|submit|start|end|elapsed)/)) return null;
  if (has(/^account$/) && has(/^user$/) && has(/^((fair)?shares?|grptres|grpjobs|maxjobs)$/))
    return 'associations';
  return has(/^name$/) && has(/^(usagefactor|gracetime|grptres|max(jobs|tres)pu)$/) ? 'qos' : null;
}

/** A table's headings may come after a prompt or a title, but not after more lines than this. */
export const MOST_TITLE_LINES = 10;

/** `text` need only be the file's beginning. `null` for any other file. */
export function slurmFileKind(text: string): SlurmFileKind | null {
  const lines = text.split(/\r\n?|\n/, MOST_TITLE_LINES + 1);
  const table = lines.map(tableKind).find(Boolean);
  if (table) return table;
  return SCONTROL.test(text) ? 'scontrol' : CONF.test(text) ? 'conf' : null;
}

export const SLURM_HEAD_BYTES = 16_384;
/** A job's record from scontrol or qstat has lines such as Priority=1, which look like settings. */
const JOB_RECORD = /^Job ?Id[=:]/im;

/** Whether a file that came with a log is to be read as Slurm's. A part that slurm.conf includes may have only its name to show it. */
export const isSlurmFile = (name: string, head: string): boolean =>
  name.endsWith('.conf') ||
  (!/\.(m?js|json)$/i.test(name) && !JOB_RECORD.test(head) && slurmFileKind(head) !== null);
