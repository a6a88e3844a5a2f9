// Installs the npm packages unless they already match the lock file, so that `npm start` and
// `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const INSTALLED = 'node_modules/.package-lock.json';
const packagesIn = (path) => JSON.parse(readFileSync(path, 'utf8')).packages;

function upToDate() {
  if (!existsSync(INSTALLED)) return false;
  const installed = packagesIn(INSTALLED);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

if (!upToDate()) {
  console.error('Installing packages…');
  const options = { stdio: 'inherit', shell: true };
  const flags = '--include=dev --ignore-scripts --no-audit --no-fund';
  process.exitCode = spawnSync(`npm ci ${flags}`, options).status ?? 1;
}
