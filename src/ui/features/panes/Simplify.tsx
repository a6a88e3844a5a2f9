import { poolsOf } from '../../../workload/machine/simpler';
import { showRemark } from '../../state/notice';
import { changeSettings, useScenario } from '../../state/scenario';
import { useMachine } from '../../state/storage/machine';

/** Offers pools to a policy that cannot use nodes. All panes share the machine, so all change. */
export function Simplify() {
  const machine = useMachine();
  const counts = useScenario((scenario) => scenario.trace.counts);
  const isOne = !machine || poolsOf(machine, counts).pools.length < 2;
  const simpler = isOne ? 'one pool' : 'separate pools';
  function simplify() {
    const { dependencies } = useScenario.getState().settings;
    changeSettings({ machineModel: 'pools', dependencies: null });
    showRemark(
      `All panes now run on ${simpler}. That leaves out memory, GPUs and limits, so waits may be far shorter.`,
      { title: 'Back to nodes', run: () => changeSettings({ machineModel: null, dependencies }) },
    );
  }
  return (
    <button className="button" onClick={simplify}>
      Run all on {simpler}
    </button>
  );
}
