import { parseValue } from '../base/parameters';
import { defaultValues, formatSpec, isCode, labelOf, ownSpec, parsePolicy } from '../policies/spec';
import type { Scenario } from './scenario';

/** Gives new code to every pane and sweep that has this file. A slider keeps its value if it still can. */
export function withCode(
  { panes, sweep }: Scenario,
  name: string,
  code: string,
): Pick<Scenario, 'panes' | 'sweep'> {
  const { definition } = parsePolicy(ownSpec(name, code));
  const updated = (spec: string) => {
    const old = parsePolicy(spec);
    if (old.definition.id !== name || !isCode(old.definition)) return spec;
    const typed = labelOf(spec).split(/[:,@]/);
    const values = defaultValues(definition);
    for (const [key, parameter] of Object.entries(definition.parameters)) {
      if (typed.some((pair) => pair.startsWith(`${key}=`)))
        values[key] = parseValue(parameter, String(old.values[key])) ?? values[key];
    }
    return formatSpec(definition, values, old.changes);
  };
  const gridOf = (kind: 'grid' | 'tuning') =>
    sweep[kind].specs.some((spec) => spec.startsWith(name))
      ? { ...sweep[kind], specs: sweep[kind].specs.map(updated) }
      : sweep[kind];
  return {
    panes: panes.map((pane) => ({ ...pane, spec: updated(pane.spec) })),
    sweep: { ...sweep, grid: gridOf('grid'), tuning: gridOf('tuning') },
  };
}
