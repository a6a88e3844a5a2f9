/** The fields for a pane's changes, which depend on how the machine is modelled. */
import type { ReactNode } from 'react';
import { capitalised, counted, formatCount } from '../../../base/format';
import {
  keyOf,
  parseChange,
  textOf,
  withChange,
  type Change,
} from '../../../workload/changes/changes';
import { limitsOfMachine } from '../../../workload/changes/limits';
import { CAP_RULE, describeChange, describeOwner } from '../../../workload/changes/words';
import { hasNodes } from '../../../workload/machine/description';
import { parseMachine } from '../../../workload/machine/parse';
import { describeKind } from '../../../workload/machine/resources';
import { simulatedMachine } from '../../../workload/machine/simpler';
import { nameOf } from '../../../workload/trace/names';
import { useSummary } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { CommitField } from '../../widgets/CommitField';
import { problemOf } from '../../widgets/problem';

interface Field {
  key: string;
  label: string;
  /** What holds while the field is empty. */
  now: string;
  example: string;
}

const LIMITED_NOUNS = {
  jobs: 'Jobs',
  cores: 'Cores',
  memory: 'Memory in MB',
  gpus: 'GPUs',
  nodes: 'Nodes',
};

function useFields(): Record<'sizes' | 'times' | 'limits', Field[]> {
  const { settings, trace, machineNames } = useScenario();
  const { inUnit, formatSize } = useVocabulary();
  const processors = useSummary()?.processors ?? trace.machine.processors;
  const names = { ...trace.names, ...machineNames };
  const simulated = simulatedMachine(parseMachine(settings.machine), settings, trace.counts);
  const machine = typeof simulated === 'number' ? null : simulated;
  const nodes = machine && hasNodes(machine) ? machine : null;
  const pools = machine && !hasNodes(machine) ? machine.pools : [];
  return {
    sizes: [
      {
        key: 'processors',
        label: inUnit(machine ? 'Processors, in proportion' : 'Processors'),
        now: formatCount(processors),
        example: '+10%',
      },
      ...pools.map(({ partitions, processors }, i) => ({
        key: `pool.${i + 1}`,
        label: [
          `Pool ${i + 1}`,
          ...partitions.map((each) => nameOf(names, 'partition', each)),
        ].join(', '),
        now: formatSize(processors),
        example: '+8',
      })),
      ...(nodes?.nodes ?? []).map((kind, i) => ({
        key: `nodes.${i + 1}`,
        label: `Kind ${i + 1}: ${describeKind(kind)}`,
        now: counted(kind.count, 'node'),
        example: '+2',
      })),
    ],
    times: [
      { key: 'max-walltime', label: 'Cap on walltime', now: '', example: '12 h' },
      {
        key: 'estimates',
        label: 'Estimates, as a multiple of runtime',
        now: '',
        example: '2x or exact',
      },
    ],
    limits: [
      { key: 'user-jobs', label: 'Jobs per user', now: '', example: '8 or none' },
      {
        key: 'user-processors',
        label: inUnit('Processors per user'),
        now: '',
        example: '64 or none',
      },
      ...(nodes ? limitsOfMachine(nodes) : []).map((limit) => ({
        key: keyOf(limit),
        label: `${LIMITED_NOUNS[limit.resource]} ${describeOwner(limit, names)}`,
        now: formatCount(limit.most),
        example: `${2 * limit.most} or none`,
      })),
    ],
  };
}

interface Props {
  changes: Change[];
  onChange: (changes: Change[]) => void;
}

export function ChangeFields({ changes, onChange }: Props) {
  const fields = useFields();
  const known = Object.values(fields).flatMap((group) => group.map(({ key }) => key));
  // A spec that was typed, or made for another model of the machine, can hold changes that have no field.
  const others = changes
    .filter((change) => !known.includes(keyOf(change)))
    .map((change) => ({
      key: keyOf(change),
      label: capitalised(describeChange(change)),
      now: '',
      example: '',
    }));

  const control = ({ key, label, now, example }: Field) => {
    const own = changes.find((change) => keyOf(change) === key);
    const commit = (typed: string) => {
      const text = typed.replace(/\s/g, '').replace('−', '-').replace('×', 'x').toLowerCase();
      const problem = problemOf(() =>
        onChange(
          text === ''
            ? changes.filter((change) => change !== own)
            : withChange(changes, parseChange(key, text)),
        ),
      );
      return problem && `${problem.replace(`${key} must be`, 'Give')}.`;
    };
    return (
      <label key={key} className="change-field">
        <span>
          {label} {now && <span className="muted">(now {now})</span>}
        </span>
        <CommitField
          value={own ? textOf(own) : ''}
          placeholder={example && `e.g. ${example}`}
          onCommit={commit}
        />
      </label>
    );
  };
  const group = (legend: string, within: Field[], note?: ReactNode) => (
    <fieldset>
      <legend>{legend}</legend>
      {within.map(control)}
      {note && <p className="muted fine-print">{note}</p>}
    </fieldset>
  );
  return (
    <>
      {group(
        'More or fewer',
        fields.sizes,
        'Every pane runs the same jobs. A larger machine takes none that the others skip.',
      )}
      {group('Time limits', fields.times, CAP_RULE)}
      {group('Limits on what runs at once', [...fields.limits, ...others])}
    </>
  );
}
