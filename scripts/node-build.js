/** What the builds of the command and of the library have in common. */
import { createRequire } from 'node:module';

const ENCODING = '@exodus/bytes/encoding-browser.js';

/** This module's form for Node brings 250 kB of decoders, and only its reading of marks is used. */
export const NODE_ALIASES = {
  [ENCODING]: createRequire(import.meta.url)
    .resolve(ENCODING)
    .replace(/js$/, 'browser.js'),
};
