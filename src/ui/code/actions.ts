import { TEMPLATES, type TemplateName } from '../../policies/own/templates';
import { parseValue } from '../../policies/parameters';
import {
  defaultValues,
  formatSpec,
  isCode,
  labelOf,
  ownSpec,
  parsePolicy,
} from '../../policies/spec';
import { MAX_PANES } from '../../scenario/scenario';
import { showError } from '../state/notice';
import { showTool } from '../state/pages';
import { addPane, explainPane } from '../state/panes';
import { useScenario } from '../state/scenario';

/** Under a name that no pane has. Returns whether there was room. */
export function addOwnPane(name: string, text: string): boolean {
  const { panes } = useScenario.getState();
  if (panes.length >= MAX_PANES) {
    showError(`There can be ${MAX_PANES} panes at most. Remove one first.`);
    return false;
  }
  const taken = panes.map(({ spec }) => parsePolicy(spec).definition.id);
  let id = name;
  for (let nth = 2; taken.includes(id); nth++) id = name.replace(/\.\w+$/, `-${nth}$&`);
  addPane(ownSpec(id, text));
  explainPane(useScenario.getState().panes.at(-1)!.id);
  return true;
}

export function writeOwnPolicy(template: TemplateName): void {
  if (addOwnPane(`my-${template}.js`, TEMPLATES[template])) showTool('code');
}

/** In every pane and sweep that has this file. A slider keeps its value if it still can. */
export function setCode(name: string, code: string): void {
  const { definition } = parsePolicy(ownSpec(name, code));
  const updated = (spec: string) => {
    const old = parsePolicy(spec);
    if (old.definition.id !== name || !isCode(old.definition)) return spec;
    const typed = labelOf(spec).split(/[:,]/);
    const values = defaultValues(definition);
    for (const [key, parameter] of Object.entries(definition.parameters)) {
      if (typed.some((pair) => pair.startsWith(`${key}=`)))
        values[key] = parseValue(parameter, String(old.values[key])) ?? values[key];
    }
    return formatSpec(definition, values);
  };
  useScenario.setState(({ panes, sweep }) => {
    const gridOf = (kind: 'grid' | 'tuning') =>
      sweep[kind].specs.some((spec) => spec.startsWith(name))
        ? { ...sweep[kind], specs: sweep[kind].specs.map(updated) }
        : sweep[kind];
    return {
      panes: panes.map((pane) => ({ ...pane, spec: updated(pane.spec) })),
      sweep: { ...sweep, grid: gridOf('grid'), tuning: gridOf('tuning') },
    };
  });
}
