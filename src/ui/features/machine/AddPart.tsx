/** The small forms that add a limit, an outage or a partition. One is open at a time. */
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { InputError } from '../../../base/errors';
import { toSeconds } from '../../../base/units';
import { limitOwners, parseNodes, withPartition } from '../../../workload/machine/additions';
import type { Limited, NodeMachineDescription } from '../../../workload/machine/description';
import { SORTS, type Sort } from '../../../workload/machine/edits';
import { nameOf } from '../../../workload/trace/names';
import { momentAsTyped, parseMoment } from '../../../workload/trace/outages';
import { useCalendar } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useMachineNames } from '../../state/storage/machine';
import { useVisibleRange } from '../../state/viewport';
import { problemOf } from '../../widgets/problem';
import { Select } from '../../widgets/Select';
import { MIB_PER_GB, parseAmount, UNITS, useChange } from './fields';

interface Props {
  machine: NodeMachineDescription;
  close: () => void;
}

function Form({
  add,
  close,
  children,
}: {
  add: () => void;
  close: () => void;
  children: ReactNode;
}) {
  const [problem, setProblem] = useState('');
  return (
    <form
      className="machine-row"
      onSubmit={(event) => {
        event.preventDefault();
        setProblem(
          problemOf(() => {
            add();
            close();
          }) ?? '',
        );
      }}
    >
      {children}
      <button className="button primary">Add</button>
      <button className="button" type="button" onClick={close}>
        Cancel
      </button>
      {problem && (
        <p className="field-problem machine-problem" role="alert">
          {problem}
        </p>
      )}
    </form>
  );
}

function useField(label: string, size: number, first = '', more = {}): [string, ReactNode] {
  const [text, setText] = useState(first);
  return [
    text,
    <label key={label} className="select">
      {label}
      <input
        className="field"
        size={size}
        value={text}
        onChange={({ target }) => setText(target.value)}
        {...more}
      />
    </label>,
  ];
}

const byPlace = (titles: string[]) => Object.fromEntries(titles.entries());

function AddLimit({ machine, close }: Props) {
  const change = useChange();
  const [usual] = useScenario(({ trace }) => trace.labels.partition);
  const owners = limitOwners(machine, useMachineNames(), Math.max(0, usual ?? 0));
  const [place, setPlace] = useState('0');
  const [chosen, setSort] = useState<Sort>('perUser');
  const [resource, setResource] = useState<Limited>('jobs');
  const [most, mostField] = useField('to at most', 5, '', {
    autoFocus: true,
    inputMode: 'decimal',
  });
  const owner = owners[Number(place)];
  const sort = owner.sorts.includes(chosen) ? chosen : 'total';
  const add = () => {
    const amount = parseAmount(most, 1, resource === 'memory' ? MIB_PER_GB : 1);
    const changed = owner.limited(sort, resource, amount);
    change(changed.machine, changed.names);
  };
  const sorts = Object.fromEntries(owner.sorts.map((each) => [each, SORTS[each]]));
  return (
    <Form {...{ add, close }}>
      <Select label="Limit" options={sorts as typeof SORTS} value={sort} onChange={setSort} />
      <Select
        label="in"
        options={byPlace(owners.map(({ title }) => title))}
        value={place}
        onChange={setPlace}
      />
      {mostField}
      <span className="select">
        <select
          aria-label="Unit"
          value={resource}
          onChange={({ target }) => setResource(target.value as Limited)}
        >
          {Object.entries(UNITS).map(([key, unit]) => (
            <option key={key} value={key}>
              {unit}
            </option>
          ))}
        </select>
      </span>
    </Form>
  );
}

function AddOutage({ machine, close }: Props) {
  const change = useChange();
  const calendar = useCalendar();
  const names = useMachineNames();
  const view = useVisibleRange();
  const example = (share: number) =>
    momentAsTyped(calendar, view.from + share * (view.to - view.from));
  const [hosts, hostsField] = useField('Nodes', 10, '', { autoFocus: true, placeholder: 'all' });
  const [first, fromField] = useField('from', 14, example(0.3));
  const [last, toField] = useField('to', 14, example(0.4));
  const [owner, setOwner] = useState('0');
  const reserved = (names.reservation ?? []).map((name) => `reserved for ${name}`);
  const add = () => {
    const nodes = parseNodes(hosts, machine, names.node);
    const [from, to] = [first, last].map((text) => toSeconds(parseMoment(text, calendar)));
    if (!(from >= 0 && to > from))
      throw new InputError(`Give a time in the log and a later one, as in ${example(0.3)}.`);
    const added = { from, to, nodes, reservation: Number(owner) || undefined };
    change({ ...machine, reservations: [...(machine.reservations ?? []), added] });
  };
  return (
    <Form {...{ add, close }}>
      {hostsField}
      {reserved.length > 0 && (
        <Select
          label="are"
          options={byPlace(['down', ...reserved])}
          value={owner}
          onChange={setOwner}
        />
      )}
      {fromField}
      {toField}
    </Form>
  );
}

/** Jobs say which partition they are in, so one that no job names would change nothing. */
function useUnlisted({ partitions = [] }: NodeMachineDescription): number[] {
  const logged = useScenario(({ trace }) => trace.labels.partition);
  return logged.filter(
    (number) => number >= 0 && partitions.every((each) => each.partition !== number),
  );
}

function AddPartition({ machine, close }: Props) {
  const change = useChange();
  const names = useMachineNames();
  const unlisted = useUnlisted(machine);
  const [place, setPlace] = useState('0');
  const titles = unlisted.map((number) => nameOf(names, 'partition', number));
  return (
    <Form add={() => change(withPartition(machine, unlisted[Number(place)]))} close={close}>
      <Select
        label="The log’s partition"
        options={byPlace(titles)}
        value={place}
        onChange={setPlace}
      />
    </Form>
  );
}

const FORMS = { 'a limit': AddLimit, 'an outage': AddOutage, 'a partition': AddPartition };
type Part = keyof typeof FORMS;

export function AddPart({ machine }: Pick<Props, 'machine'>) {
  const [open, setOpen] = useState<Part | null>(null);
  const hasUnlisted = useUnlisted(machine).length > 0;
  const parts = (Object.keys(FORMS) as Part[]).filter(
    (part) => part !== 'a partition' || hasUnlisted,
  );
  const Open = open && FORMS[open];
  return (
    <>
      <div className="machine-row machine-add">
        {parts.map((part) => (
          <button
            key={part}
            className="link"
            aria-expanded={part === open}
            onClick={() => setOpen(part === open ? null : part)}
          >
            <Plus size={14} aria-hidden /> Add {part}
          </button>
        ))}
      </div>
      {Open && <Open machine={machine} close={() => setOpen(null)} />}
    </>
  );
}
