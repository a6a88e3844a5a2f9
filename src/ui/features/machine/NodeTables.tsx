import { CopyPlus, X } from 'lucide-react';
import { formatRange } from '../../../base/clock';
import { counted, formatCount } from '../../../base/format';
import { sizeOfSet, type IntervalSet } from '../../../base/interval-set';
import { toMs } from '../../../base/units';
import type {
  NodeKind,
  NodeMachineDescription,
  Partition,
} from '../../../workload/machine/description';
import {
  limitsIn,
  namesWithCount,
  withCount,
  withMembers,
  withNewKind,
} from '../../../workload/machine/edits';
import { hostListsOf } from '../../../workload/machine/host-list';
import { nodesIn } from '../../../workload/machine/requests';
import { countByKind, rangesOfKinds } from '../../../workload/machine/simpler';
import { nameOf, nodeName } from '../../../workload/trace/names';
import type { Names } from '../../../workload/trace/trace';
import { useCalendar } from '../../state/results';
import { useMachineNames } from '../../state/storage/machine';
import { IconButton } from '../../widgets/IconButton';
import { AddPart } from './AddPart';
import { MIB_PER_GB, NumberCell, TimeCell, UNITS, useChange } from './fields';

interface Props {
  machine: NodeMachineDescription;
}

const MOST_FAMILIES = 4;

/** Host lists where the nodes have names, and else ranges of their numbers. */
function nameNodes(names: Names, nodes: IntervalSet): string {
  const parts = names.node
    ? hostListsOf(nodesIn(nodes).map((node) => nodeName(names, node)))
    : nodes.map(([low, high]) =>
        [...new Set([low, high - 1])].map((node) => nodeName(names, node)).join(' to '),
      );
  const more = parts.length - MOST_FAMILIES;
  return parts.slice(0, MOST_FAMILIES).join(', ') + (more > 0 ? ' and others' : '');
}

function KindRow({ machine, place }: Props & { place: number }) {
  const change = useChange();
  const names = useMachineNames();
  const { nodes, partitions = [] } = machine;
  const kind = nodes[place];
  const [low, high] = rangesOfKinds(nodes)[place];
  const title = nameNodes(names, [[low, Math.max(low + 1, high)]]);
  const set = (fields: Partial<NodeKind>) =>
    change({ ...machine, nodes: nodes.with(place, { ...kind, ...fields }) });
  const resize = (count = 0) =>
    change(
      withCount(machine, place, count),
      names.node && { node: namesWithCount(names.node, machine, place, count) },
    );
  const addKind = () => {
    const withEmptyKind = { ...machine, nodes: [...nodes, { ...kind, count: 0 }] };
    change(
      withNewKind(machine, place),
      names.node && { node: namesWithCount(names.node, withEmptyKind, nodes.length, 1) },
    );
  };
  const gpus = kind.gpus?.length ? kind.gpus : [{ count: 0, type: undefined }];
  return (
    <tr>
      <th scope="row">{title}</th>
      <td>
        <NumberCell label={`Number of nodes, ${title}`} value={kind.count} onChange={resize} />
      </td>
      <td>
        <NumberCell
          label={`Cores, ${title}`}
          min={1}
          value={kind.cores}
          onChange={(cores) => set({ cores })}
        />
      </td>
      <td>
        <NumberCell
          label={`Memory, ${title}`}
          min={1}
          per={MIB_PER_GB}
          none="any"
          value={kind.memory}
          onChange={(memory) => set({ memory })}
        />
      </td>
      <td>
        {gpus.map(({ count, type }, i) => (
          <div key={i} className="machine-gpus">
            <NumberCell
              label={`GPUs, ${title}`}
              value={count}
              onChange={(value = 0) => set({ gpus: gpus.with(i, { count: value, type }) })}
            />{' '}
            {type !== undefined && (names.gpuType?.[type - 1] ?? `type ${type}`)}
          </div>
        ))}
      </td>
      <td>
        <input
          type="checkbox"
          aria-label={`Shared, ${title}`}
          checked={!kind.whole}
          onChange={() => set({ whole: !kind.whole || undefined })}
        />
      </td>
      {partitions.length > 0 && (
        <td className="machine-members">
          {partitions.map((each, i) => {
            const members = countByKind(nodes, each.nodes)[place];
            return (
              <label key={i}>
                <input
                  type="checkbox"
                  checked={members > 0}
                  onChange={() => change(withMembers(machine, i, place, members === 0))}
                />
                {nameOf(names, 'partition', each.partition)}
                {members > 0 && members < kind.count && (
                  <span className="muted">({formatCount(members)})</span>
                )}
              </label>
            );
          })}
        </td>
      )}
      <td>
        <IconButton label={`Add a kind of node like ${title}`} icon={CopyPlus} onClick={addKind} />
      </td>
    </tr>
  );
}

const Head = ({ titles }: { titles: string[] }) => (
  <thead>
    <tr>
      {titles.map((title) => (
        <th key={title}>{title}</th>
      ))}
    </tr>
  </thead>
);

function Partitions({ machine }: Props) {
  const change = useChange();
  const names = useMachineNames();
  const { partitions = [] } = machine;
  if (partitions.length === 0) return null;
  const ofQos = partitions.some(({ qos }) => qos !== undefined) ? ['QOS'] : [];
  return (
    <>
      <h3>Partitions</h3>
      <table className="machine-table" aria-label="Partitions">
        <Head titles={['Partition', 'Nodes', 'Time limit', 'Tier', 'Whole nodes', ...ofQos]} />
        <tbody>
          {partitions.map((each, place) => {
            const name = nameOf(names, 'partition', each.partition);
            const set = (fields: Partial<Partition>) =>
              change({ ...machine, partitions: partitions.with(place, { ...each, ...fields }) });
            return (
              <tr key={each.partition}>
                <th scope="row">
                  {name} {each.isDefault && <span className="muted">(default)</span>}
                </th>
                <td>{formatCount(sizeOfSet(each.nodes))}</td>
                <td>
                  <TimeCell
                    label={`Time limit, ${name}`}
                    none="none"
                    value={each.maxTime}
                    onChange={(maxTime) => set({ maxTime })}
                  />
                </td>
                <td>
                  <NumberCell
                    label={`Tier, ${name}`}
                    value={each.tier ?? 1}
                    onChange={(tier) => set({ tier })}
                  />
                </td>
                <td>
                  <input
                    type="checkbox"
                    aria-label={`Whole nodes, ${name}`}
                    checked={Boolean(each.whole)}
                    onChange={() => set({ whole: !each.whole || undefined })}
                  />
                </td>
                {ofQos.length > 0 && (
                  <td>{each.qos !== undefined && nameOf(names, 'qos', each.qos)}</td>
                )}
                <td>
                  <IconButton
                    label={`Remove the partition ${name}`}
                    icon={X}
                    onClick={() =>
                      change({ ...machine, partitions: partitions.toSpliced(place, 1) })
                    }
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </>
  );
}

function LimitRows({ machine }: Props) {
  const change = useChange();
  const limits = limitsIn(machine, useMachineNames());
  if (limits.length === 0) return null;
  return (
    <>
      <h3>The most that may run at once</h3>
      <table className="machine-table" aria-label="Limits">
        <tbody>
          {limits.map((limit) => (
            <tr key={limit.title + limit.resource}>
              <th scope="row">{limit.title}</th>
              <td>
                <NumberCell
                  label={`${limit.title}: ${UNITS[limit.resource]}`}
                  none="none"
                  per={limit.resource === 'memory' ? MIB_PER_GB : 1}
                  value={limit.most}
                  onChange={(most) => change(limit.changed(most))}
                />{' '}
                {limit.most === 1 ? UNITS[limit.resource].replace(/s$/, '') : UNITS[limit.resource]}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function Reservations({ machine }: Props) {
  const change = useChange();
  const names = useMachineNames();
  const calendar = useCalendar();
  const { reservations = [] } = machine;
  if (reservations.length === 0) return null;
  return (
    <>
      <h3>Reservations and outages</h3>
      {reservations.map(({ from, to, nodes, reservation }, place) => (
        <p key={place} className="machine-row">
          {counted(sizeOfSet(nodes), 'node')} ({nameNodes(names, nodes)}){' '}
          {reservation === undefined
            ? 'down'
            : `reserved for ${nameOf(names, 'reservation', reservation)}`}
          , {formatRange(calendar, { from: toMs(from), to: toMs(to) })}
          <IconButton
            label="Remove this reservation"
            icon={X}
            onClick={() => change({ ...machine, reservations: reservations.toSpliced(place, 1) })}
          />
        </p>
      ))}
    </>
  );
}

export function NodeTables({ machine }: Props) {
  const members = machine.partitions?.length ? ['Partitions'] : [];
  return (
    <>
      <h3>Nodes</h3>
      <div className="machine-scroll">
        <table className="machine-table" aria-label="Nodes">
          <Head titles={['Kind', 'Nodes', 'Cores', 'Memory, GB', 'GPUs', 'Shared', ...members]} />
          <tbody>
            {machine.nodes.map((_, place) => (
              <KindRow key={place} {...{ machine, place }} />
            ))}
          </tbody>
        </table>
      </div>
      <Partitions machine={machine} />
      <LimitRows machine={machine} />
      <Reservations machine={machine} />
      <AddPart machine={machine} />
    </>
  );
}
