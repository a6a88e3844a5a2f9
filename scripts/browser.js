import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/**
 * `CHROMIUM_PATH`, else a Chromium or Chrome on the system, else Playwright's own. Chromium's headless
 * shell opens pages faster, which suits tests, but it is not what users run.
 */
export function findBrowser({ preferShell = false } = {}) {
  const whole = [...NAMES.map(onPath), ...USUAL_PLACES, chromium.executablePath()];
  const shell = onPath('chromium-headless-shell');
  const found = preferShell ? [shell, ...whole] : [...whole, shell];
  return process.env.CHROMIUM_PATH || found.find((path) => path && existsSync(path));
}
