/** The cells of the machine's tables. Each applies its change at once, or shows why it cannot. */
import { parseDuration } from '../../../base/durations';
import { InputError } from '../../../base/errors';
import { formatExactDuration } from '../../../base/format';
import { toMs, toSeconds, type Seconds } from '../../../base/units';
import { formatMachine, type MachineDescription } from '../../../workload/machine/description';
import { parseMachine } from '../../../workload/machine/parse';
import type { Names } from '../../../workload/trace/trace';
import { useScenario } from '../../state/scenario';
import { CHANGED, useMachineNotes, withMachine } from '../../state/storage/machine';
import { CommitField } from '../../widgets/CommitField';
import { problemOf } from '../../widgets/problem';

/** `names` has the lists of names that change with it. */
type Change = (machine: MachineDescription, names?: Names) => void;

export const MIB_PER_GB = 1024;
export const UNITS = { jobs: 'jobs', cores: 'cores', memory: 'GB', gpus: 'GPUs', nodes: 'nodes' };

/** The function that it returns throws if the machine is impossible. */
export function useChange(): Change {
  const { names, origin = [], asRead } = useMachineNotes();
  return (machine, renamed) => {
    const text = formatMachine(parseMachine(formatMachine(machine)));
    const notes = {
      names: { ...names, ...renamed },
      origin: origin.length > 0 ? [...new Set([...origin, CHANGED])] : [],
      asRead,
    };
    useScenario.setState(withMachine(useScenario.getState(), text, notes));
  };
}

interface CellProps {
  label: string;
  value: number | undefined;
  /** What an empty cell means. Without it, a value is needed. */
  none?: string;
  onChange: (value: number | undefined) => void;
}

/** `per` is how many of the stored unit make one of the shown, as for memory in GB. */
export function parseAmount(text: string, min: number, per: number): number {
  const isNumber = (per > 1 ? /^\d{1,9}(\.\d+)?$/ : /^\d{1,9}$/).test(text.trim());
  if (isNumber && Number(text) * per >= min) return Math.round(Number(text) * per);
  throw new InputError(per > 1 ? 'Give a number of GB.' : `Give a whole number from ${min}.`);
}

export function NumberCell({
  label,
  value,
  none,
  onChange,
  min = 0,
  per = 1,
}: CellProps & { min?: number; per?: number }) {
  const commit = (written: string) =>
    problemOf(() =>
      onChange(written.trim() === '' && none ? undefined : parseAmount(written, min, per)),
    );
  return (
    <CommitField
      aria-label={label}
      size={5}
      inputMode="decimal"
      placeholder={none}
      value={
        value === undefined
          ? ''
          : String(Number((value / per).toFixed(per > 1 && value < per ? 3 : 1)))
      }
      onCommit={commit}
    />
  );
}

export function TimeCell({ label, value, none, onChange }: CellProps) {
  const commit = (text: string) =>
    problemOf(() => {
      const seconds: Seconds = toSeconds(parseDuration(text, NaN));
      if (text.trim() !== '' && !(seconds >= 1))
        throw new InputError('Give a time with its unit, such as 24 h.');
      onChange(seconds || undefined);
    });
  const shown = value === undefined ? '' : formatExactDuration(toMs(value));
  return (
    <CommitField aria-label={label} size={9} placeholder={none} value={shown} onCommit={commit} />
  );
}
