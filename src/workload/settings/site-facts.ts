/** The facts about a site that a log leaves out. Fitting infers them, and each can be edited or switched off. */
import { InputError } from '../../base/errors';
import { kebabCase, listed } from '../../base/format';
import type { Setting } from '../../base/setting';
import { parseOutages, type Outage } from '../trace/outages';
import { parseUserLimits, type LimitsOnUsers } from '../trace/user-limits';

const FACT = { type: 'text', default: '', maxLength: 50_000, needsTrace: true } as const;

// prettier-ignore
export const SITE_FACTS = {
  downtime: { ...FACT, title: 'Downtime', help: 'Times for which the whole machine is down.' },
  outOfService: { ...FACT, title: 'Size over time', help: 'Times for which some processors are out of service.' },
  jobLimits: { ...FACT, title: 'Jobs per user', help: 'The most jobs that a user may have at once.' },
  processorLimits: { ...FACT, title: 'Processors per user', help: 'The most processors that a user may have at once.' },
} satisfies Record<string, Setting>;

export type FactName = keyof typeof SITE_FACTS;
export type SiteFacts = Record<FactName, string>;
export type FactSettings = SiteFacts & { switchedOff: string };

export const FACT_NAMES = Object.keys(SITE_FACTS) as FactName[];
export const NO_FACTS: FactSettings = {
  ...{ downtime: '', outOfService: '', jobLimits: '', processorLimits: '' },
  switchedOff: '',
};

const FACT_IDS = FACT_NAMES.map(kebabCase);

export const SWITCHED_OFF = {
  type: 'text',
  title: 'Switched off',
  help: `Keep these facts about the site, but do not apply them: any of ${listed(FACT_IDS)}.`,
  default: '',
  maxLength: 100,
  format: {
    test: (text: string) => text === '' || text.split(',').every((id) => FACT_IDS.includes(id)),
    rule: `it must be any of ${listed(FACT_IDS)}, with commas between them`,
  },
} as const;

export const isSwitchedOff = ({ switchedOff }: FactSettings, name: FactName): boolean =>
  switchedOff.split(',').includes(kebabCase(name));

/** The value of `switchedOff` for these facts. */
export const switchingOff = (names: FactName[]): string => names.map(kebabCase).join();

/** The facts, with those that are switched off left blank. */
export const factsInForce = (settings: FactSettings): SiteFacts =>
  Object.fromEntries(
    FACT_NAMES.map((name) => [name, isSwitchedOff(settings, name) ? '' : settings[name]]),
  ) as SiteFacts;

export const MOST_DOWNTIMES = 1000;

/** It throws if a fact is not well written. */
export function parseFacts(facts: Partial<SiteFacts>): {
  outages: Outage[];
  userLimits?: LimitsOnUsers;
} {
  const { downtime = '', outOfService = '', jobLimits = '', processorLimits = '' } = facts;
  const [whole, partial] = [downtime, outOfService].map((text) =>
    parseOutages(text, null, MOST_DOWNTIMES),
  );
  if (whole.some(({ size }) => size < Infinity))
    throw new InputError('Downtime is of the whole machine, so it takes no number of processors.');
  if (partial.some(({ size }) => size === Infinity))
    throw new InputError('Say how many processors are out of service, as in 10min..20min=4.');
  const limits = { jobs: parseUserLimits(jobLimits), processors: parseUserLimits(processorLimits) };
  return {
    outages: [...whole, ...partial],
    ...((jobLimits || processorLimits) && { userLimits: limits }),
  };
}
