import { counted, formatDuration, formatPercent, listed } from '../../base/format';
import { formatSetting } from '../../base/setting';
import { toMs } from '../../base/units';
import { JOB_MODELS } from '../job-models/settings';
import {
  DEFAULT_SETTINGS,
  SETTING_LIST,
  WEEK_POOLS,
  type SettingName,
  type WorkloadSettings,
} from '../settings/settings';
import { FACT_NAMES, factsInForce } from '../settings/site-facts';
import { nameOf } from '../trace/names';
import { LABEL_COLUMNS, LABELS, type Names } from '../trace/trace';

/** "partition batch, account physics or chem", or "" if all jobs are kept. It has names, so it is not for links. */
export function describeFilters(settings: WorkloadSettings, names: Names | undefined): string {
  return LABEL_COLUMNS.toReversed()
    .filter((label) => settings[LABELS[label]] !== '')
    .map((label) => {
      const numbers = settings[LABELS[label]].split(',');
      const chosen = numbers.map((number) => nameOf(names, label, Number(number)));
      return `${LABELS[label]} ${listed(chosen, 'or')}`;
    })
    .join(', ');
}

/** "user 128", "users ada and bo", or "" if nobody is left out. It has names, so it is not for links. */
export function describeLeftOut(
  { withoutUser }: WorkloadSettings,
  names: Names | undefined,
): string {
  if (withoutUser === '') return '';
  const users = withoutUser.split(',').map((number) => nameOf(names, 'user', Number(number)));
  return `${users.length > 1 ? 'users' : 'user'} ${listed(users)}`;
}

/** Other users' jobs competed for the same processors, as other partitions' did not. */
export const leavesOutRivals = ({ user, account }: WorkloadSettings): boolean =>
  user !== '' || account !== '';

function describeArrivals({ arrivals, targetLoad, span, weeksFrom }: WorkloadSettings) {
  return {
    logged: '',
    'target-load': `arrivals scaled to a load of ${formatPercent(targetLoad)}`,
    span: `arrivals fitted into ${formatDuration(toMs(span))}`,
    'at-once': 'all jobs at once',
    resampled: `a week resampled from ${WEEK_POOLS[weeksFrom].title.toLowerCase()}`,
  }[arrivals];
}

function describeEstimates(settings: WorkloadSettings) {
  const { estimates, estimateFactor, improvedShare, testShare } = settings;
  if (estimates === 'users') return '';
  if (estimates === 'exact') return 'exact estimates';
  const tests = testShare > 0 ? `, ${formatPercent(testShare)} with a test run` : '';
  const share =
    estimates === 'improved' ? ` for ${formatPercent(improvedShare)} of jobs${tests}` : '';
  return `${estimates} estimates ×${estimateFactor}${share}`;
}

function describeJobModel(settings: WorkloadSettings): string {
  const { jobModel } = settings;
  if (jobModel === null || jobModel === 'rigid') return '';
  const changed = JOB_MODELS[jobModel].uses.filter(
    (key) => settings[key] !== DEFAULT_SETTINGS[key],
  );
  const values = changed.map((key) =>
    key === 'curves' ? 'own curves' : `${key} ${settings[key]}`,
  );
  return `job model ${jobModel}${values.length > 0 ? ` (${values.join(', ')})` : ''}`;
}

export function usesSeed(settings: WorkloadSettings): boolean {
  const { estimates, improvedShare, testShare, arrivals, jobModel } = settings;
  return (
    estimates === 'random' ||
    (estimates === 'improved' && (improvedShare < 1 || testShare > 0)) ||
    arrivals === 'resampled' ||
    ![null, 'rigid', 'range-factor'].includes(jobModel) ||
    SETTING_LIST.some(([name, setting]) => 'isRandom' in setting && settings[name])
  );
}

const FACT_PHRASES = {
  downtime: 'downtime',
  outOfService: 'size over time',
  jobLimits: 'limits on users',
  processorLimits: 'limits on users',
};

/** The phrases that depend on more than one number. Other settings declare their own. */
const PHRASES: Partial<Record<SettingName, (settings: WorkloadSettings) => string>> = {
  machine({ machine, machineModel, processors }) {
    if (!machine || processors !== null) return '';
    if (machineModel)
      return machineModel === 'pool' ? 'the machine as one pool' : 'pools in place of nodes';
    return machine.includes('"pools"') ? 'separate pools' : 'a machine with nodes';
  },
  machineModel: () => '',
  dependencies: ({ dependencies }) =>
    dependencies ? `dependencies ${dependencies}${dependencies === 'follow' ? 'ed' : 'd'}` : '',
  outages: ({ outages }) => outages && counted(outages.split(';').length, 'outage'),
  downtime(settings) {
    const inForce = factsInForce(settings);
    const titles = FACT_NAMES.filter((name) => inForce[name]).map((name) => FACT_PHRASES[name]);
    return titles.length > 0 ? `the site’s ${listed([...new Set(titles)])}` : '';
  },
  estimates: describeEstimates,
  arrivals: describeArrivals,
  jobModel: describeJobModel,
  seed: (settings) => (usesSeed(settings) ? `seed ${settings.seed}` : ''),
};

/** A phrase for each way in which the jobs that are kept are changed. */
export function describeChanges(settings: WorkloadSettings): string[] {
  return SETTING_LIST.map(([name, setting]) => {
    const value = settings[name];
    if ('phrase' in setting && setting.phrase && value && value !== setting.default)
      return setting.phrase(formatSetting(setting, Number(value)));
    return PHRASES[name]?.(settings) ?? '';
  }).filter((phrase) => phrase !== '');
}

/** A phrase for each way in which the simulated jobs are not those of the trace. It names nobody. */
export function describeTransforms(settings: WorkloadSettings): string[] {
  const filters = Object.values(LABELS).filter((label) => settings[label] !== '');
  const filtered = filters.length > 0 ? [`filtered by ${listed(filters)}`] : [];
  if (settings.withoutUser !== '')
    filtered.push(`${counted(settings.withoutUser.split(',').length, 'user')} left out`);
  return [...filtered, ...describeChanges(settings)];
}
