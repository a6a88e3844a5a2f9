// Builds dist/library: one module, and the declarations of what it exports.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';
import { build } from 'vite';
import { licenceNotices } from './licence-notices.js';
import { NODE_ALIASES } from './node-build.js';

await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [licenceNotices().write],
  resolve: { alias: NODE_ALIASES },
  ssr: { noExternal: true },
  build: {
    ssr: 'src/library/index.ts',
    outDir: 'dist/library',
    target: 'node20',
    copyPublicDir: false,
    // Otherwise the entry also exports what the lazy chunks share with it.
    rolldownOptions: { preserveEntrySignatures: 'strict' },
  },
});

for (const name of ['library/index', 'library/types', 'policies/custom/api']) {
  const { outputText, diagnostics } = ts.transpileDeclaration(
    readFileSync(`src/${name}.ts`, 'utf8'),
    {},
  );
  if (diagnostics.length > 0) throw new Error(`${name}: ${diagnostics[0].messageText}`);
  const path = `dist/library/types/${name}.d.ts`;
  mkdirSync(dirname(path), { recursive: true });
  // An import that is only for its effect names a module that has no declarations here.
  writeFileSync(path, outputText.replace(/^import '.*';\n/gm, ''));
}
