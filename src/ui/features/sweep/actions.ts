import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { drawsAtRandom, parsePolicy } from '../../../policies/spec';
import { MAX_PANES } from '../../../scenario/fields/limits';
import type { SweepSettings } from '../../../scenario/fields/sweep-settings';
import type { PlannedRun } from '../../../sweep/plan';
import { originColumns, resultColumns, runColumns } from '../../../sweep/rows';
import { usesSeed } from '../../../workload/transforms/describe';
import { csvFile } from '../../shared/csv-file';
import { download } from '../../state/download';
import { showRemark } from '../../state/notice';
import { showPage } from '../../state/pages';
import { addPane, explainPane, setSpec } from '../../state/panes';
import { useScenario } from '../../state/scenario';
import type { SweepProgress } from './progress';

export function changeSweep(change: Partial<SweepSettings>): void {
  useScenario.setState(({ sweep }) => ({ sweep: { ...sweep, ...change } }));
}

/** The pane to open a run in: that of the same policy, unless it is the baseline, which stays to compare with. */
function paneFor({ spec, state }: PlannedRun): number {
  const { panes, baseline } = useScenario.getState();
  const same = panes.find(
    (pane) => pane.spec === spec && (state === undefined || pane.state === state),
  );
  if (same) return same.id;
  const others = panes.filter(({ id }) => id !== baseline);
  const { definition } = parsePolicy(spec);
  const pane =
    others.findLast((each) => parsePolicy(each.spec).definition.id === definition.id) ??
    (panes.length >= MAX_PANES ? others.at(-1) : undefined);
  if (pane) setSpec(pane.id, spec);
  else addPane(spec);
  return pane?.id ?? useScenario.getState().panes.at(-1)!.id;
}

/** A figure of the sweep can be a mean over several runs, and the panes show only one. */
function differenceFromSweep({ spec, settings }: PlannedRun): string | null {
  const { kind, seeds } = useScenario.getState().sweep;
  if (kind === 'tuning')
    return 'This is that setting on the whole trace. The sweep’s figures are means over resampled weeks, so they differ.';
  return seeds > 1 && (usesSeed(settings) || drawsAtRandom(parsePolicy(spec)))
    ? `This is the run with seed ${settings.seed}. The sweep’s figures are means over ${seeds} seeds, so they may differ.`
    : null;
}

/** A tuned setting is opened on the whole trace, and not on one of its weeks. */
export function openRun(run: PlannedRun): void {
  const { state, settings } = run;
  if (useScenario.getState().sweep.kind !== 'tuning') useScenario.setState({ settings });
  // A sweep runs each policy by itself from the start.
  if (useScenario.getState().forks.length > 0) useScenario.setState({ forks: [] });
  const pane = paneFor(run);
  if (state !== undefined)
    useScenario.setState(({ panes }) => ({
      panes: panes.map((each) => (each.id === pane ? { ...each, state } : each)),
    }));
  explainPane(pane);
  useScenario.setState({ compared: pane });
  showPage('explore');
  const difference = differenceFromSweep(run);
  if (difference) showRemark(difference);
}

export async function exportSweep({ plan: { runs, axes }, results }: SweepProgress): Promise<void> {
  const { source, trace, measuring } = useScenario.getState();
  const hash = source.kind === 'trace' ? source.hash : bytesToHex(sha256(JSON.stringify(source)));
  const label = { name: trace.name, hash };
  const keys = axes.map(({ key }) => key);
  function* rows() {
    for (const [i, run] of runs.entries()) {
      if (!results[i]) continue;
      yield {
        ...runColumns(label, keys, run),
        ...resultColumns(results[i]),
        ...originColumns(label, run, measuring),
      };
    }
  }
  download(await csvFile(rows()), '-sweep.csv');
}
