/** What a user has chosen in the import report, in a form that holds however the file is read. */
import { listed } from '../../../base/format';
import type { WorkloadSettings } from '../../../workload/settings/settings';
import { nameOf, numberOfName } from '../../../workload/trace/names';
import { MOST_LABELS, type PackedTrace } from '../../../workload/trace/packed-trace';
import type { SizeUnit } from '../../../workload/trace/reading';
import { LABEL_COLUMNS, LABELS, type Label } from '../../../workload/trace/trace';
import type { OpenScenario } from '../scenario';

export interface ImportChoices extends Pick<WorkloadSettings, 'defaultLimit' | 'overrun'> {
  /** The filters, by name, since another reading may number the users differently. */
  keepOnly: Partial<Record<Label, string[]>>;
  /** The machine's size in each unit, or `null` for the log's own. */
  sizes: Partial<Record<SizeUnit, number | null>>;
}

/** `earlier` gives the sizes in the other units. */
export function choicesIn(
  { settings, trace: { names, counts = 'cpus' } }: OpenScenario,
  earlier?: ImportChoices,
): ImportChoices {
  const { defaultLimit, overrun, processors } = settings;
  const keepOnly: ImportChoices['keepOnly'] = {};
  for (const label of LABEL_COLUMNS) {
    const numbers = settings[LABELS[label]];
    if (numbers) keepOnly[label] = numbers.split(',').map((n) => nameOf(names, label, Number(n)));
  }
  return { defaultLimit, overrun, keepOnly, sizes: { ...earlier?.sizes, [counts]: processors } };
}

/** `absent` has the filters that are left off because they would keep no job, such as "partition cpu". */
export function settingsOfChoices(
  { defaultLimit, overrun, keepOnly, sizes }: ImportChoices,
  { names, labels, counts = 'cpus' }: PackedTrace,
): { settings: Partial<WorkloadSettings>; absent: string[] } {
  const settings: Partial<WorkloadSettings> = { defaultLimit, overrun };
  settings.processors = sizes[counts] ?? null;
  const absent: string[] = [];
  for (const label of LABEL_COLUMNS) {
    const wanted = keepOnly[label] ?? [];
    const numbers = wanted
      .map((name) => numberOfName(names, label, name))
      .filter((number) => labels[label].includes(number) || labels[label].length >= MOST_LABELS);
    settings[LABELS[label]] = numbers.filter(Number.isInteger).join();
    if (wanted.length > 0 && !settings[LABELS[label]])
      absent.push(`${LABELS[label]} ${listed(wanted, 'or')}`);
  }
  return { settings, absent };
}
