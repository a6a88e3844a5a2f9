/** The page's entry. `ui/shell` composes the features, which never import one another, into screens. */
import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { reportFailedDownload } from '../shared/on-demand';
import { isEmbedded } from '../state/embed';
import { followPreferredTheme } from '../state/theme';
import { followPlayhead } from '../state/throttled-playhead';
import '../widgets/controls.css';
import '../widgets/overlays.css';
import { allPolicies } from '../workers/opening/all-policies';
import { startRuns } from '../workers/pool';
import { App } from './App';
import './base.css';
import { listenForKeys } from './keys/listen';
import { keepForOffline } from './offline';
import { warmFonts } from './warm-fonts';

followPreferredTheme();
listenForKeys();
followPlayhead();
const addressFollowed = import('../workers/opening/address')
  .then(({ keepAddress }) => allPolicies.then(keepAddress))
  .catch(reportFailedDownload);
import('../workers/queries/keep-place').then(({ keepPlace }) => keepPlace(), reportFailedDownload);
import('../workers/queries/follow-view').then(
  ({ followView }) => followView(),
  reportFailedDownload,
);
void warmFonts();
// Where a browser or a frame allows no service worker, the app only needs the network.
if (!isEmbedded) keepForOffline().catch(() => {});
if (!isEmbedded) import('./keep').catch(reportFailedDownload);

function show(): void {
  startRuns();
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

// A link may name any policy, and the opening example must not flash up before it.
if (location.hash.length > 1) void addressFollowed.then(show);
else show();
