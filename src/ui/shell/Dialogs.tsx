import { onDemand } from '../shared/on-demand';
import { useChrome } from '../state/chrome';
import { useTableQuestion } from '../workers/opening/open';
import { useAwaited } from '../workers/opening/open-scenario';

const ColumnPicker = onDemand(
  async () => (await import('../features/import/ColumnPicker')).ColumnPicker,
  'overlay',
);
const ImportReport = onDemand(
  async () => (await import('../features/import/ImportReport')).ImportReport,
  'overlay',
);
const MachineEditor = onDemand(
  async () => (await import('../features/machine/MachineEditor')).MachineEditor,
  'overlay',
);
const FitDialog = onDemand(
  async () => (await import('../features/fit/FitDialog')).FitDialog,
  'overlay',
);
const StoredTraces = onDemand(
  async () => (await import('../features/import/StoredTraces')).StoredTraces,
  'overlay',
);
const RealLogs = onDemand(
  async () => (await import('../features/import/RealLogs')).RealLogs,
  'overlay',
);
const TraceNeeded = onDemand(
  async () => (await import('../features/import/TraceNeeded')).TraceNeeded,
  'overlay',
);
const HelpDialog = onDemand(async () => (await import('./keys/HelpDialog')).HelpDialog, 'overlay');
const PolicyPicker = onDemand(
  async () => (await import('../features/picker/PolicyPicker')).PolicyPicker,
  'overlay',
);
const PaneChanges = onDemand(
  async () => (await import('../features/changes/PaneChanges')).PaneChanges,
  'overlay',
);
const SlidesDialog = onDemand(
  async () => (await import('../features/slides/SlidesDialog')).SlidesDialog,
  'overlay',
);

export function Dialogs() {
  const isAwaiting = useAwaited(({ awaited }) => awaited !== null);
  const isAsking = useTableQuestion(({ asked }) => asked !== null);
  const dialog = useChrome((chrome) => chrome.dialog);
  return (
    <>
      {dialog === 'report' && <ImportReport />}
      {dialog === 'machine' && <MachineEditor />}
      {dialog === 'fit' && <FitDialog />}
      {dialog === 'help' && <HelpDialog />}
      {dialog === 'stored' && <StoredTraces />}
      {dialog === 'real-logs' && <RealLogs />}
      {dialog === 'policy' && <PolicyPicker />}
      {dialog === 'pane-changes' && <PaneChanges />}
      {dialog === 'slides' && <SlidesDialog />}
      {isAsking && <ColumnPicker />}
      {isAwaiting && <TraceNeeded />}
    </>
  );
}
