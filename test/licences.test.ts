import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const QUICKJS = ['@jitl/quickjs-singlefile-browser-release-sync', 'quickjs-emscripten-core'];

/** The text of each notice, by its package's name. */
function noticesOf(bundle) {
  const [, ...parts] = readFileSync(`dist/${bundle}/licences.md`, 'utf8').split(
    /^## (\S+) \d\S* \(.+\)$/m,
  );
  return Object.fromEntries(parts.flatMap((name, i) => (i % 2 ? [] : [[name, parts[i + 1]]])));
}

test.each([
  // Only the site's workers hold QuickJS and the JSON parser, and only its service worker the precache.
  ['site', ['react', '@fontsource-variable/inter', 'workbox-precaching', ...QUICKJS], 'commander'],
  ['cli', ['commander', ...QUICKJS], 'react'],
  ['library', ['isutf8'], 'react'],
])('dist/%s has the licences of what it bundles, and no others', (bundle, bundled, absent) => {
  const notices = noticesOf(bundle);
  for (const name of [...bundled, '@streamparser/json'])
    expect(notices[name], name).toMatch(/copyright/i);
  expect(notices).not.toHaveProperty([absent]);
});
