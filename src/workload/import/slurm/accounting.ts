/** Reads `sacctmgr -P show assoc` and `sacctmgr -P show qos`. */
import Papa from 'papaparse';
import { InputError } from '../../../base/errors';
import { counted, listed } from '../../../base/format';
import type { Association, Limits, Qos } from '../../machine/description';
import { parseTres } from '../table/slurm-text';
import { Fields, refuseField } from './fields';
import { MOST_TITLE_LINES, plainHeading, tableKind, type SlurmFile } from './file-kind';
import type { Labels } from './labels';

/** What reading a site's files needs, and what it has to tell. */
export interface SiteReading {
  labels: Labels;
  /** Whether AccountingStorageEnforce has Slurm apply limits. */
  hasLimits: boolean;
  /** The settings that affect scheduling and are not modelled, by Slurm's names for them. */
  ignored: Set<string>;
  notes: string[];
}

/** Limits on submission, and on the size of one job, are not here: a log has only jobs that passed them. */
const UNMODELLED_LIMITS = [
  ...['GrpWall', 'GrpTRESMins', 'GrpTRESRunMins', 'MaxTRESRunMinsPU', 'MaxTRESRunMinsPA'],
  ...['GrpJobsAccrue', 'MaxJobsAccrue', 'MaxJobsAccruePU', 'MaxJobsAccruePA', 'UsageThres'],
];
const UNMODELLED_FLAGS = ['OverPartQOS', 'NoDecay', 'Relative'];

const TRES = new Map<string, keyof Limits>([
  ['cpu', 'cores'],
  ['mem', 'memory'],
  ['node', 'nodes'],
  ['gres/gpu', 'gpus'],
]);

/** A row's fields, and how far `sacctmgr show assoc tree` has indented its account. */
type Row = Fields & { depth: number };

const TOTAL = /^(grand )?(totals?|sum):?$/i;

function rowsOf({ name, text }: SlurmFile, { labels, notes }: SiteReading): Row[] {
  const lines = text.split(/\r\n?|\n/);
  const top = lines.slice(0, MOST_TITLE_LINES + 1).findIndex(tableKind);
  const delimiter = /[|,;\t]/.exec(lines[top])![0];
  const [headings, ...rows] = Papa.parse<string[]>(lines.slice(top).join('\n'), { delimiter }).data;
  const keys = headings.map(plainHeading);
  const width = keys.findLastIndex(Boolean) + 1;
  const last = rows.findLastIndex((cells) => cells.join('').trim() !== '');
  const isInLog = (word: string) =>
    [labels.names.qos, labels.names.group].some((names) => names?.includes(word));
  return rows.flatMap((cells, i) => {
    const place = `${name}, line ${top + i + 2}`;
    if (cells.join('').trim() === '' || tableKind(cells.join('|'))) return [];
    // sacctmgr adds nothing up, but a spreadsheet may have.
    const title = cells.find((cell) => cell.trim() !== '')!.trim();
    if (i === last && TOTAL.test(title) && !isInLog(title)) {
      notes.push(`${place}: it is taken for a row of totals, and left out.`);
      return [];
    }
    if (cells.length < width || cells.slice(headings.length).join('').trim() !== '')
      throw new InputError(
        `${place}: it has ${counted(cells.length, 'field')}, and there are ${width} headings.`,
      );
    const row = new Fields(
      keys.map((key, at) => [key, { name: headings[at], value: cells[at]?.trim() ?? '', place }]),
    );
    return Object.assign(row, { depth: cells[keys.indexOf('account')]?.search(/\S/) ?? 0 });
  });
}

function limitsIn(row: Fields, site: SiteReading, jobs: string, tres = 'none'): Limits | undefined {
  if (!site.hasLimits) return undefined;
  const limits: Limits = { jobs: row.count(jobs) };
  const field = row.find(tres);
  for (const item of row.words(tres)) {
    const [name, amount] = item.split('=');
    const { cpus, nodes, gpus, memory } = parseTres(item);
    const resource = TRES.get(name);
    if (!resource)
      site.ignored.add(
        name.startsWith('gres/gpu:') ? 'limits on a GPU type' : 'limits on other TRES',
      );
    const most = Math.round(cpus + nodes + gpus + memory);
    if (amount === undefined || (resource && !(most > 0) && amount !== '0'))
      throw refuseField(field!, 'a list such as cpu=64,mem=500G');
    if (resource) limits[resource] = most;
  }
  return Object.values(limits).some((most) => most !== undefined) ? limits : undefined;
}

function noteUnmodelled(row: Fields, { hasLimits, ignored }: SiteReading): void {
  for (const name of hasLimits ? UNMODELLED_LIMITS : [])
    if (row.find(name.toLowerCase())) ignored.add(name);
}

/** One database may serve several clusters. */
function ofCluster(file: SlurmFile, rows: Row[], cluster?: string): Row[] {
  const clusters = [...new Set(rows.flatMap((row) => row.text('cluster') ?? []))];
  if (clusters.length < 2) return rows;
  if (cluster && clusters.includes(cluster))
    return rows.filter((row) => row.text('cluster') === cluster);
  throw new InputError(
    `${file.name}: it has the clusters ${listed(clusters)}, and no ClusterName says which is meant.`,
  );
}

export function readAssociations(file: SlurmFile, site: SiteReading, cluster?: string) {
  const { labels, ignored, notes } = site;
  const rows = ofCluster(file, rowsOf(file, site), cluster?.toLowerCase());
  const isTree = rows.some(({ depth }) => depth > 0);
  if (!isTree && !rows.some((row) => row.has('parname') || row.has('parentname')))
    notes.push(
      `${file.name} has no ParentName, so every account is taken to be directly under root.`,
    );
  const found = new Map<string, Association>();
  const above: Row[] = [];
  for (const row of rows) {
    const [account, user] = [row.get('account')!, row.get('user')!.value];
    if (account.value === '') throw refuseField(account, 'a name');
    while (above.length > 0 && above.at(-1)!.depth >= row.depth) above.pop();
    const parent = row.text('parentname', 'parname') ?? above.at(-1)?.text('account') ?? 'root';
    if (!user) above.push(row);
    const key = `${account.value} ${user}`;
    if (row.find('partition')) ignored.add('associations by partition');
    if (row.find('partition') && found.has(key)) continue;
    noteUnmodelled(row, site);
    const shares = ['share', 'shares', 'fairshare'];
    const defaultQos = row.text('defqos', 'defaultqos');
    found.set(key, {
      account: labels.numberOf('group', account.value),
      ...(user
        ? { user: labels.numberOf('user', user) }
        : account.value !== 'root' && { parent: labels.numberOf('group', parent) }),
      shares: row.text(...shares) === 'parent' ? 'parent' : row.count(...shares),
      priority: row.count('priority'),
      total: limitsIn(row, site, 'grpjobs', 'grptres'),
      perUser: limitsIn(row, site, 'maxjobs'),
      defaultQos: defaultQos === undefined ? undefined : labels.numberOf('qos', defaultQos),
    });
  }
  return [...found.values()];
}

export function readQos(file: SlurmFile, site: SiteReading): Qos[] {
  return rowsOf(file, site).map((row) => {
    if (row.get('name')!.value === '') throw refuseField(row.get('name')!, 'a name');
    const flags = row.words('flags');
    const factor = row.find('usagefactor');
    const usageFactor = Number(factor?.value ?? 1);
    if (!(usageFactor >= 0)) throw refuseField(factor!, 'a number such as 1.5');
    noteUnmodelled(row, site);
    for (const flag of UNMODELLED_FLAGS)
      if (flags.includes(flag.toLowerCase())) site.ignored.add(flag);
    if (row.find('preempt')) site.ignored.add('preemption');
    return {
      qos: site.labels.numberOf('qos', row.get('name')!.value),
      priority: row.count('priority'),
      usageFactor: usageFactor === 1 ? undefined : usageFactor,
      maxTime: site.hasLimits ? row.time('maxwall') : undefined,
      noReserve: flags.includes('noreserve') || undefined,
      total: limitsIn(row, site, 'grpjobs', 'grptres'),
      perUser: limitsIn(row, site, 'maxjobspu', 'maxtrespu'),
      perAccount: limitsIn(row, site, 'maxjobspa', 'maxtrespa'),
    };
  });
}
