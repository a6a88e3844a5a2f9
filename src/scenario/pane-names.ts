/** What panes are called, in the page, in pictures and in the report. */
import { briefSetting, changedKeys, keysInUse } from '../policies/setting-words';
import { parsePolicy, type ChosenPolicy } from '../policies/spec';
import { describeChange } from '../workload/changes/words';
import { hasNodes } from '../workload/machine/description';
import { parseMachine } from '../workload/machine/parse';
import { type SizeUnit } from '../workload/trace/reading';
import type { Names } from '../workload/trace/trace';
import { inUnit } from '../workload/trace/vocabulary';

export interface PaneWords {
  name: string;
  /** The parameters that are not at their defaults, and that the name does not state. */
  settings: string;
}

/** The game keeps its clock and what it draws in these parameters, which are no settings to show. */
const OF_THE_GAME = ['until', 'shadow'];

/** How many parameters a name states, unless it takes more to tell the panes apart. */
const MOST_STATED = 2;

const differIn = (key: string, a: ChosenPolicy, b: ChosenPolicy) => a.values[key] !== b.values[key];

/** The parameters in which a policy differs from another pane of its kind. A policy at its defaults needs none. */
function tellingKeys(policy: ChosenPolicy, kin: ChosenPolicy[]): string[] {
  const changed = changedKeys(policy);
  const tells = (key: string) => kin.some((other) => differIn(key, policy, other));
  if (changed.length === 0 || changed.some(tells)) return changed.filter(tells);
  return keysInUse(policy).filter(tells);
}

function fewOf(keys: string[], policy: ChosenPolicy, kin: ChosenPolicy[]): string[] {
  if (keys.length <= MOST_STATED) return keys;
  const needed = kin.map((other) => keys.find((key) => differIn(key, policy, other)));
  return keys.filter((key, i) => i === 0 || needed.includes(key));
}

export interface NameOptions {
  standsAlone?: boolean;
  /** What the trace's sizes count. */
  unit?: SizeUnit;
  /** The `machine` setting, so that a kind of node is described and not numbered. */
  machine?: string;
  /** For the owner of a limit. A picture is passed on, so it gives none. */
  names?: Names;
}

export function changesInWords(
  { changes }: ChosenPolicy,
  { unit, machine = '', names }: NameOptions,
): string[] {
  const described = changes.length > 0 && parseMachine(machine);
  const kinds = described && hasNodes(described) ? described.nodes : undefined;
  return changes.map((change) => inUnit(describeChange(change, names, kinds), unit));
}

function wordsFor(policy: ChosenPolicy, all: ChosenPolicy[], options: NameOptions): PaneWords {
  const { id, title, briefTitle = title, mirrorsSite } = policy.definition;
  const kin = all.filter(({ definition }) => definition.title === title);
  const variant = options.standsAlone && !mirrorsSite ? changedKeys(policy) : [];
  const keys = [...new Set([...tellingKeys(policy, kin), ...variant])];
  const stated = fewOf(keys, policy, kin);
  const parts = [
    kin.length > 1 ? briefTitle : title,
    // Two files of a user's own may give themselves one name.
    ...(kin.some(({ definition }) => definition.id !== id) ? [id] : []),
    ...stated.map((key) => briefSetting(policy, key)),
  ];
  const more = keys.length - stated.length;
  const unstated = changedKeys(policy).filter((key) => ![...OF_THE_GAME, ...stated].includes(key));
  return {
    name: [
      parts.join(', ') + (more > 0 ? ` and ${more} more` : ''),
      ...changesInWords(policy, options),
    ].join(', '),
    settings: unstated.map((key) => briefSetting(policy, key)).join(', '),
  };
}

/**
 * A pane is called after its policy, the settings that tell it from others of that policy, and its changes.
 * Panes that nothing tells apart are numbered. With `standsAlone`, for where no settings are shown
 * beside the name, "EASY" never stands for a variant of EASY.
 */
export function paneWords(specs: readonly string[], options: NameOptions = {}): PaneWords[] {
  const policies = specs.map(parsePolicy);
  const seen = new Map<string, number>();
  return policies.map((policy) => {
    const { name, settings } = wordsFor(policy, policies, options);
    const nth = (seen.get(name) ?? 0) + 1;
    seen.set(name, nth);
    return { name: nth === 1 ? name : `${name} (${nth})`, settings };
  });
}

export const paneNames = (...given: Parameters<typeof paneWords>): string[] =>
  paneWords(...given).map(({ name }) => name);
