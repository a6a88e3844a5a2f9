/** Reads slurm.conf and the output of `scontrol show`, which have the same keys, after their manuals. */
import { InputError, quote } from '../../../base/errors';
import { Fields, type Field } from './fields';
import { slurmFileKind, type SlurmFile } from './file-kind';

export interface SlurmConfig {
  settings: Fields;
  /** The items of SchedulerParameters. */
  scheduler: Fields;
  /** Each is by name. */
  nodes: Map<string, Fields>;
  nodeSets: Map<string, Fields>;
  partitions: Map<string, Fields>;
  reservations: Map<string, Fields>;
  /** The names of the files that were given, and are no part of slurm.conf. */
  unused: string[];
}

/** A configuration includes a file that was not given. The page asks for it. */
export class MissingInclude extends InputError {
  constructor(
    place: string,
    readonly path: string,
  ) {
    super(`${place}: it includes ${quote(path)}, so that file is needed too.`);
  }
}

/** Finds the file that `from` includes. */
export type FindInclude = (path: string, from: SlurmFile) => SlurmFile | undefined;

const RECORDS = {
  nodename: 'nodes',
  nodeset: 'nodeSets',
  partitionname: 'partitions',
  reservationname: 'reservations',
} as const;
/** These lie beside slurm.conf, and have some of its keys with other meanings. */
const OTHER_CONF = /(^|[\\/])(gres|slurmdbd|helpers|job_container)\.conf$/;
const MOST_INCLUDES = 1000;
const KEY_AND_VALUE = /(?<![\w/])(\w+)(?:\s+=\s*|=)("[^"]*"|(?:[^\s,]|,\s*)*)/g;
const SPACED_SETTING = /^(\w+)=\s+(?=[^\s=]+$)/;

interface Line {
  text: string;
  place: string;
}

/** In slurm.conf a backslash continues a line. scontrol indents the rest of a record, and has no comments. */
function linesOf({ name, text }: SlurmFile): Line[] {
  const isDump = slurmFileKind(text) === 'scontrol';
  const lines: Line[] = [];
  let continues = false;
  for (const [i, written] of text.split(/\r\n?|\n/).entries()) {
    const bare = (isDump ? written : written.replace(/(?<!\\)#.*/, '')).trim();
    const last = lines.at(-1);
    const startsRecord = /^\w+Name=\S+(?!\S| CoreIDs)/.test(bare);
    if (last && continues) last.text = last.text.slice(0, -1) + bare;
    else if (last && isDump && /^\w+Name=/.test(last.text) && /^\s/.test(written) && !startsRecord)
      last.text += ` ${bare}`;
    else if (bare) lines.push({ text: bare, place: `${name}, line ${i + 1}` });
    continues = !isDump && bare.endsWith('\\');
  }
  return lines;
}

const fieldsIn = ({ text, place }: Line): Field[] =>
  Array.from(text.replace(SPACED_SETTING, '$1=').matchAll(KEY_AND_VALUE), ([, name, value]) => ({
    name,
    value: value.replaceAll('"', '').trim(),
    place,
  }));

const includeIn = ({ text }: Line) => /^include\s+"?([^"=]+)"?$/i.exec(text)?.[1];
const baseName = (path: string) => path.split(/[\\/]/).at(-1);

class ConfigReader {
  readonly config: SlurmConfig = {
    settings: new Fields(),
    scheduler: new Fields(),
    nodes: new Map(),
    nodeSets: new Map(),
    partitions: new Map(),
    reservations: new Map(),
    unused: [],
  };
  /** What the lines for DEFAULT have said so far, by sort of record. */
  private readonly defaults = new Map<string, Fields>();
  private includes = 0;

  constructor(private readonly findInclude: FindInclude) {}

  read(file: SlurmFile): void {
    for (const line of linesOf(file)) {
      const path = includeIn(line);
      if (path) this.include(path, file, line.place);
      else this.take(fieldsIn(line));
    }
  }

  private include(written: string, from: SlurmFile, place: string): void {
    const path = written.replaceAll('%c', this.config.settings.text('clustername') ?? '%c');
    const file = this.findInclude(path, from);
    if (!file) throw new MissingInclude(place, path);
    if (++this.includes > MOST_INCLUDES)
      throw new InputError(`${place}: the files include one another without end.`);
    this.read(file);
  }

  /** A later setting replaces an earlier one whole, as in Slurm. */
  private take(fields: Field[]): void {
    const sort = fields[0]?.name.toLowerCase();
    if (!Object.hasOwn(RECORDS, sort)) {
      for (const field of sort === 'downnodes' ? [fields[0]] : fields)
        this.config.settings.put(field);
      return;
    }
    const record = new Fields(this.defaults.get(sort));
    for (const field of fields) record.put(field);
    if (fields[0].value.toUpperCase() === 'DEFAULT') return void this.defaults.set(sort, record);
    const records = this.config[RECORDS[sort as keyof typeof RECORDS]];
    for (const name of sort === 'nodename' ? record.hosts(sort) : [fields[0].value])
      records.set(name, record);
  }
}

/**
 * scontrol shows what is in force, so it is read last and wins. An included file is looked for among
 * `files` by its name, and then with `findInclude`.
 */
export function readSlurmConfig(files: SlurmFile[], findInclude?: FindInclude): SlurmConfig {
  const given = (path: string, from: SlurmFile) =>
    files.find((file) => file !== from && baseName(file.name) === baseName(path));
  const included = new Set<SlurmFile | undefined>();
  for (const file of files)
    for (const path of linesOf(file).flatMap((line) => includeIn(line) ?? []))
      included.add(given(path, file));
  const hasKnown = files.some(({ text }) => slurmFileKind(text));
  const unused = files.filter(
    (file) =>
      !included.has(file) &&
      (OTHER_CONF.test(file.name) || (hasKnown && !slurmFileKind(file.text))),
  );
  const used = files.filter((file) => !unused.includes(file));
  for (const file of used) {
    const isSetting = (line: Line) => /^\w+\s*=/.test(line.text) || includeIn(line);
    if (!included.has(file) && !slurmFileKind(file.text) && !linesOf(file).some(isSetting))
      throw new InputError(`${file.name}: it has no line of the form Key=Value.`);
  }
  const reader = new ConfigReader((path, from) => given(path, from) ?? findInclude?.(path, from));
  const isDump = ({ text }: SlurmFile) => Number(slurmFileKind(text) === 'scontrol');
  const outermost = used.filter((file) => !included.has(file));
  for (const file of (outermost.length > 0 ? outermost : used).toSorted(
    (a, b) => isDump(a) - isDump(b),
  ))
    reader.read(file);

  const { config } = reader;
  config.unused = unused.map(({ name }) => name);
  const parameters = config.settings.find('schedulerparameters');
  for (const item of parameters?.value.split(/\s*,\s*/).filter(Boolean) ?? []) {
    const [name, value = 'yes'] = item.split('=');
    config.scheduler.put({ name, value, place: parameters!.place });
  }
  return config;
}
