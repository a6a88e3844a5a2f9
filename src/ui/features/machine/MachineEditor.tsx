import { sum } from 'd3-array';
import { counted } from '../../../base/format';
import { describeIgnored } from '../../../policies/slurm-conf/describe';
import { NODE_GROUPS } from '../../../scenario/fields/view';
import { hasNodes, type SeparatePools } from '../../../workload/machine/description';
import { poolsOf } from '../../../workload/machine/simpler';
import { SETTINGS } from '../../../workload/settings/settings';
import { nameOf } from '../../../workload/trace/names';
import { showDialog } from '../../state/chrome';
import { useOwnSize, useSummary } from '../../state/results';
import { changeSettings, changeView, useScenario } from '../../state/scenario';
import {
  useMachine,
  useMachineNames,
  useMachineNotes,
  withMachine,
} from '../../state/storage/machine';
import { useVocabulary } from '../../state/vocabulary';
import { Dialog } from '../../widgets/Dialog';
import { Segmented } from '../../widgets/Segmented';
import { Select } from '../../widgets/Select';
import { titlesOf } from '../../widgets/titles';
import { NumberCell, useChange } from './fields';
import './machine.css';
import { NodeTables } from './NodeTables';
import { useUndo } from './use-undo';

/** The size of node that a pool is first divided into, if it divides evenly. */
const USUAL_CORES = [32, 16, 8, 4, 2, 1];

function Pools({ machine: { pools } }: { machine: SeparatePools }) {
  const change = useChange();
  const names = useMachineNames();
  const { inUnit } = useVocabulary();
  return (
    <table className="machine-table" aria-label="Pools">
      <thead>
        <tr>
          <th>Pool</th>
          <th>{inUnit('Processors')}</th>
        </tr>
      </thead>
      <tbody>
        {pools.map((pool, place) => {
          const title = pool.partitions.map((each) => nameOf(names, 'partition', each)).join(', ');
          const resize = (processors = 1) =>
            change({ pools: pools.with(place, { ...pool, processors }) });
          return (
            <tr key={place}>
              <th scope="row">{title}</th>
              <td>
                <NumberCell
                  label={`Size of ${title}`}
                  min={1}
                  value={pool.processors}
                  onChange={resize}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** Ways to a machine with nodes, for one that has none. */
function ToNodes({ isOnePool }: { isOnePool: boolean }) {
  const change = useChange();
  const { inferred, names, counts = 'cpus' } = useScenario((scenario) => scenario.trace);
  const own = useOwnSize();
  const size = useScenario((scenario) => scenario.settings.processors) ?? own;
  const takeListed = () => {
    const notes = {
      names: { node: names?.inferredNodes },
      origin: ['The nodes are inferred from the log’s node lists.'],
    };
    useScenario.setState(withMachine(useScenario.getState(), inferred!.machines.nodes, notes));
    changeSettings({ processors: null, machineModel: null });
  };
  const divide = () => {
    const cores = USUAL_CORES.find((each) => size % each === 0 && (each < size || each === 1))!;
    change({ nodes: [{ count: size / cores, cores }] });
    changeSettings({ processors: null, machineModel: null });
  };
  if (inferred?.machines.nodes)
    return (
      <button className="button" onClick={takeListed}>
        Use the nodes that the log lists
      </button>
    );
  return (
    isOnePool &&
    counts === 'cpus' && (
      <button className="button" onClick={divide}>
        Divide it into nodes
      </button>
    )
  );
}

export function MachineEditor() {
  const machine = useMachine();
  const { origin = [] } = useMachineNotes();
  const summary = useSummary();
  const { formatSize } = useVocabulary();
  const { machineModel, processors, dependencies } = useScenario((scenario) => scenario.settings);
  const { counts, dependencies: logged, columns } = useScenario((scenario) => scenario.trace);
  const nodeGroups = useScenario(({ view }) => view.nodeGroups);
  const ignored = useScenario((scenario) => scenario.slurmIgnored);
  // A link has no origin, but it keeps what the model ignores.
  const said = new Set([...origin, ...(ignored.length > 0 ? [describeIgnored(ignored)] : [])]);
  const undo = useUndo();
  const skipped = sum(summary?.report.notes ?? [], ({ reason, count }) =>
    reason === 'fits-no-nodes' || reason === 'above-limit' ? count : 0,
  );
  const isNodes = machine !== null && hasNodes(machine);
  const hasPools = machine !== null && poolsOf(machine, counts).pools.length > 1;
  const isOnePool =
    !machine ||
    processors !== null ||
    machineModel === 'pool' ||
    (!hasPools && (machineModel !== null || !isNodes));
  const model = isOnePool ? 'pool' : isNodes && machineModel === null ? 'nodes' : 'pools';
  const models: Record<string, string> = {
    ...(isNodes && { nodes: 'Nodes' }),
    ...(hasPools && { pools: 'Separate pools' }),
    pool: 'One pool',
  };
  const choose = (chosen: string) =>
    changeSettings({
      processors: null,
      machineModel: chosen === 'pool' || chosen === 'pools' ? chosen : null,
      dependencies: null,
    });
  return (
    <Dialog title="Machine" className="machine-dialog" onClose={() => showDialog(null)}>
      <div className="machine-row">
        {machine && (
          <Segmented<string>
            label="Simulate it as"
            options={models}
            value={model}
            onChange={choose}
          />
        )}
        {summary && (
          <span>
            {!machine && 'One pool of '}
            {formatSize(summary.processors)}
          </span>
        )}
        {model === 'nodes' && isNodes && (machine.partitions?.length ?? 0) > 1 && (
          <Select
            label="Draw the nodes by"
            options={NODE_GROUPS}
            value={nodeGroups}
            onChange={(chosen) => changeView({ nodeGroups: chosen })}
          />
        )}
        {!isNodes && <ToNodes isOnePool={!machine} />}
        {model !== 'pools' && (logged ?? columns.includes('throttle')) && (
          <Select
            label={SETTINGS.dependencies.title}
            options={titlesOf(SETTINGS.dependencies.choices)}
            value={dependencies ?? (model === 'nodes' ? 'follow' : 'ignore')}
            onChange={(chosen) => changeSettings({ dependencies: chosen })}
          />
        )}
        <span className="spacer" />
        <button className="button" disabled={!undo} onClick={undo}>
          Undo
        </button>
      </div>
      {skipped > 0 && (
        <p className="sidebar-warning" role="status">
          {counted(skipped, 'job')} could never run on this machine, and{' '}
          {skipped === 1 ? 'is' : 'are'} skipped.
        </p>
      )}
      {isNodes && model !== 'nodes' && (
        <p className="sidebar-warning">
          A pool only counts. Which node is free, its memory, the limits and the reservations are
          left out.
        </p>
      )}
      {[...said].map((line) => (
        <p key={line} className="muted wraps">
          {line}
        </p>
      ))}
      {machine &&
        (hasNodes(machine) ? <NodeTables machine={machine} /> : <Pools machine={machine} />)}
      <p className="muted">
        To set it from Slurm, drop slurm.conf or the output of scontrol and sacctmgr on the page.
        Links carry the machine, but not its names.
      </p>
    </Dialog>
  );
}
