import { X } from 'lucide-react';
import * as z from 'zod/mini';
import { formatValue, type Parameter } from '../../../base/parameters';
import { labelOf, parsePolicy } from '../../../policies/spec';
import { MAX_PANES } from '../../../scenario/fields/limits';
import {
  MAX_SEEDS,
  MOST_VARIED,
  type SweepGrid,
  type Varied,
} from '../../../scenario/fields/sweep-settings';
import { parameterOf, parseAxis, suggestedValues } from '../../../sweep/axes';
import { changesTheJobs } from '../../../sweep/same-jobs';
import { WORKLOAD_PARAMETERS } from '../../../sweep/workload-parameters';
import { createKept, keep, keptValue } from '../../state/kept';
import { usePanes } from '../../state/panes';
import { useOwnSize } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { CommitField } from '../../widgets/CommitField';
import { IconButton } from '../../widgets/IconButton';
import { PolicyOptions } from '../../widgets/PolicyOptions';
import { problemOf } from '../../widgets/problem';
import { WholeNumberField } from '../../widgets/WholeNumberField';
import { changeSweep } from './actions';

interface GridProps {
  grid: SweepGrid;
  onChange: (grid: SweepGrid) => void;
}

/** A field shows only the first line of a spec. A user's own policy keeps its code, on the lines below. */
function retyped(spec: string, text: string): string {
  const code = spec.slice(labelOf(spec).length);
  return text.trim() + (text.includes('.js') ? code : '');
}

function Policies({ grid, onChange }: GridProps) {
  const panes = usePanes().filter(({ spec }) => !grid.specs.includes(spec));
  /** Sets the swept policies, and drops any axis that none of them takes. */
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
            value={labelOf(spec)}
            onCommit={(text) => problemOf(() => setSpecs(grid.specs.with(i, retyped(spec, text))))}
          />
          <IconButton
            label={`Remove ${labelOf(spec)}`}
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
        <PolicyOptions taken={grid.specs} />
      </select>
    </div>
  );
}

function suggestion(key: string, parameter: Parameter, processors: number): string {
  if (key === 'processors')
    return [...new Set([1, 1.1, 1.25, 1.5].map((factor) => Math.ceil(factor * processors)))].join();
  return suggestedValues(parameter)
    .filter((value) => !changesTheJobs(key, value))
    .map((value) =>
      parameter.type === 'choice' ? value : formatValue(parameter, value).replace(/[ ,]/g, ''),
    )
    .join();
}

/** By key, the values of the parameters that were left for another in the menu. */
const left = createKept('sweep-values', z.string(), '');

function Axes({ grid, onChange }: GridProps) {
  const { inUnit } = useVocabulary();
  const ownSize = useOwnSize();
  const processors = useScenario(({ settings }) => settings.processors) ?? ownSize;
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
  // What suits one machine may not suit another.
  const subjectOf = (key: string) => `${key} ${processors}`;
  const choose = (place: number, key: string) => {
    for (const { key, values } of grid.varied) keep(left, subjectOf(key), values);
    const parameter = parameterOf(key, policies);
    if (parameter)
      set(place, {
        key,
        values: keptValue(left, subjectOf(key)) || suggestion(key, parameter, processors),
      });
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
                    {inUnit(title)}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
          {key && (
            <CommitField
              aria-label={`Values of ${inUnit(parameterOf(key, policies)?.title ?? key)}`}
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
  return (
    <div className="sidebar-section">
      <WholeNumberField
        {...{ label, value }}
        min={1}
        max={MAX_SEEDS}
        onChange={(count) => changeSweep({ [name]: count })}
      />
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
