// Makes sure that the page tests have a browser.
import { spawnSync } from 'node:child_process';
import { findBrowser, onPath } from './browser.js';

const APT = 'apt-get install -y --no-install-recommends';
/** Each command is tried until there is a browser. Only some systems package the headless shell. */
const PACKAGE_MANAGERS = {
  'apt-get': ['apt-get update', `${APT} chromium-headless-shell`, `${APT} chromium`],
  dnf: ['dnf install -y chromium'],
  pacman: ['pacman -S --noconfirm chromium'],
  zypper: ['zypper --non-interactive install chromium'],
  apk: ['apk add chromium'],
};

function attempt(command, timeout) {
  if (findBrowser()) return;
  console.error(`No browser was found. Trying: ${command}`);
  spawnSync(command, { stdio: 'inherit', shell: true, timeout });
}

const isRoot = process.getuid?.() === 0;
const steps = Object.entries(PACKAGE_MANAGERS).find(([name]) => onPath(name))?.[1] ?? [];
const asRoot = (sudo, step) => (isRoot ? step : `${sudo} ${step}`);

attempt('npx playwright install --no-shell chromium', 180_000);
// With -n, sudo fails where it would wait for a password.
for (const step of steps) attempt(asRoot('sudo -n', step), 300_000);

if (!findBrowser()) {
  console.error(
    'The page tests need Chromium or Chrome, and none could be installed. Run\n\n' +
      `    ${steps.length > 0 ? asRoot('sudo', steps.at(-1)) : 'npx playwright install chromium'}\n\n` +
      'or set CHROMIUM_PATH to a browser that you have, and run "npm test" again.',
  );
  process.exitCode = 1;
}
