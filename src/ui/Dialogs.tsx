import { onDemand } from './controls/on-demand';
import { useAsked } from './import/open';
import { useAwaited } from './import/open-scenario';
import { useChrome } from './state/chrome';

const ColumnPicker = onDemand(
  async () => (await import('./import/ColumnPicker')).ColumnPicker,
  'overlay',
);
const ImportReport = onDemand(
  async () => (await import('./import/ImportReport')).ImportReport,
  'overlay',
);
const StoredTraces = onDemand(
  async () => (await import('./import/StoredTraces')).StoredTraces,
  'overlay',
);
const TraceNeeded = onDemand(
  async () => (await import('./import/TraceNeeded')).TraceNeeded,
  'overlay',
);
const HelpDialog = onDemand(async () => (await import('./keys/HelpDialog')).HelpDialog, 'overlay');
const PolicyPicker = onDemand(
  async () => (await import('./picker/PolicyPicker')).PolicyPicker,
  'overlay',
);

export function Dialogs() {
  const isAwaiting = useAwaited(({ awaited }) => awaited !== null);
  const isAsking = useAsked(({ asked }) => asked !== null);
  const dialog = useChrome((chrome) => chrome.dialog);
  return (
    <>
      {dialog === 'report' && <ImportReport />}
      {dialog === 'help' && <HelpDialog />}
      {dialog === 'stored' && <StoredTraces />}
      {dialog === 'policy' && <PolicyPicker />}
      {isAsking && <ColumnPicker />}
      {isAwaiting && <TraceNeeded />}
    </>
  );
}
