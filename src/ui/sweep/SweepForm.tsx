import { X } from 'lucide-react';
import { messageOf } from '../../base/errors';
import { formatCount } from '../../base/format';
import { FAMILIES } from '../../policies/definition';
import { formatValue, type Parameter } from '../../policies/parameters';
import { POLICIES } from '../../policies/registry';
import { parsePolicy } from '../../policies/spec';
import { MAX_PANES } from '../../scenario/scenario';
import { MAX_SEEDS, MOST_VARIED, type SweepGrid, type Varied } from '../../scenario/sweep-settings';
import { parameterOf, parseAxis, suggestedValues } from '../../sweep/axes';
import { WORKLOAD_PARAMETERS } from '../../sweep/workload-parameters';
import { CommitField } from '../controls/CommitField';
import { IconButton } from '../controls/IconButton';
import { usePanes } from '../state/panes';
import { useScenario } from '../state/scenario';
import { changeSweep } from './actions';

interface GridProps {
  grid: SweepGrid;
  onChange: (grid: SweepGrid) => void;
}

function problemOf(attempt: () => unknown): string | void {
  try {
    attempt();
  } catch (error) {
    return messageOf(error);
  }
}

function Policies({ grid, onChange }: GridProps) {
  const panes = usePanes().filter(({ spec }) => !grid.specs.includes(spec));
  /** What no policy takes any longer is no longer varied. */
  const setSpecs = (specs: string[]) => {
    const policies = specs.map(parsePolicy);
    onChange({ specs, varied: grid.varied.filter(({ key }) => parameterOf(key, policies)) });
  };
  return (
    <div className="sidebar-section">
      <h2>Policies</h2>
      {grid.specs.map((spec, i) => (
        <div key={i} className="sweep-policy">
          <CommitField
            aria-label={`Policy ${i + 1}`}
            spellCheck={false}
            maxLength={1000}
            value={spec}
            onCommit={(text) => problemOf(() => setSpecs(grid.specs.with(i, text.trim())))}
          />
          <IconButton
            label={`Remove ${spec}`}
            icon={X}
            disabled={grid.specs.length === 1}
            onClick={() => setSpecs(grid.specs.toSpliced(i, 1))}
          />
        </div>
      ))}
      <select
        className="field"
        aria-label="Add a policy"
        value=""
        disabled={grid.specs.length >= MAX_PANES}
        onChange={({ target }) => setSpecs([...grid.specs, target.value])}
      >
        <option value="">Add a policy…</option>
        <optgroup label="In the panes">
          {panes.map(({ id, spec, name }) => (
            <option key={id} value={spec}>
              {name}
            </option>
          ))}
        </optgroup>
        {Object.entries(FAMILIES).map(([family, { title }]) => (
          <optgroup key={family} label={title}>
            {POLICIES.filter((policy) => policy.family === family).map(({ id, title }) => (
              <option key={id} value={id} disabled={grid.specs.includes(id)}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

function suggestion(key: string, parameter: Parameter, processors: number): string {
  if (key === 'processors')
    return [...new Set([1, 1.1, 1.25, 1.5].map((factor) => Math.ceil(factor * processors)))].join();
  return suggestedValues(parameter)
    .map((value) =>
      parameter.type === 'choice' ? value : formatValue(parameter, value).replace(/[ ,]/g, ''),
    )
    .join();
}

function Axes({ grid, onChange }: GridProps) {
  const processors = useScenario(
    ({ settings, trace }) => settings.processors ?? trace.machine.processors,
  );
  const policies = grid.specs.map(parsePolicy);
  const groups = {
    'Of the policies': new Map(
      policies.flatMap(({ definition }) => Object.entries(definition.parameters)),
    ),
    'Of the workload': new Map(
      [...WORKLOAD_PARAMETERS].map(([key, { parameter }]) => [key, parameter]),
    ),
  };
  const set = (place: number, ...varied: Varied[]) =>
    onChange({ ...grid, varied: grid.varied.toSpliced(place, 1, ...varied) });
  const choose = (place: number, key: string) => {
    const parameter = parameterOf(key, policies);
    if (parameter) set(place, { key, values: suggestion(key, parameter, processors) });
    else set(place);
  };
  const rows = [...grid.varied, { key: '', values: '' }].slice(0, MOST_VARIED);
  return (
    <div className="sidebar-section">
      <h2>Vary</h2>
      {rows.map(({ key, values }, place) => (
        <div key={place} className="sweep-axis">
          <select
            className="field"
            aria-label={place === 0 ? 'Vary' : 'And vary'}
            value={key}
            onChange={({ target }) => choose(place, target.value)}
          >
            <option value="">{place === 0 ? 'Nothing' : 'Nothing else'}</option>
            {Object.entries(groups).map(([label, parameters]) => (
              <optgroup key={label} label={label}>
                {[...parameters].map(([each, { title }]) => (
                  <option key={each} value={each} disabled={rows[1 - place]?.key === each}>
                    {title}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
          {key && (
            <CommitField
              aria-label={`Values of ${parameterOf(key, policies)?.title ?? key}`}
              title="A list, or a range such as 1..5 or 0..1/0.25"
              spellCheck={false}
              maxLength={1000}
              value={values}
              onCommit={(text) =>
                problemOf(() => parseAxis({ key, values: text }, policies)) ??
                set(place, { key, values: text })
              }
            />
          )}
        </div>
      ))}
    </div>
  );
}

function Count({ name, label }: { name: 'seeds' | 'weeks'; label: string }) {
  const value = useScenario((scenario) => scenario.sweep[name]);
  const commit = (text: string): string | void => {
    const count = Number(text);
    if (Number.isInteger(count) && count >= 1 && count <= MAX_SEEDS) changeSweep({ [name]: count });
    else return `Give 1 to ${formatCount(MAX_SEEDS)}.`;
  };
  return (
    <div className="sidebar-section">
      <label className="select">
        {label}
        <CommitField size={4} value={String(value)} onCommit={commit} />
      </label>
    </div>
  );
}

export function SweepForm() {
  const sweep = useScenario((scenario) => scenario.sweep);
  const { kind } = sweep;
  const gridProps = kind !== 'policies' && {
    grid: sweep[kind],
    onChange: (grid: SweepGrid) => changeSweep({ [kind]: grid }),
  };
  return (
    <>
      {gridProps && <Policies {...gridProps} />}
      {gridProps && <Axes {...gridProps} />}
      {kind === 'tuning' ? (
        <Count name="weeks" label="Weeks per half" />
      ) : (
        <Count name="seeds" label="Seeds" />
      )}
    </>
  );
}
