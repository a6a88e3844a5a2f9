import react from '@vitejs/plugin-react';
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { BROWSERS, UNUSED_IMPORTS } from './scripts/browser-build.js';
import { licenceNotices } from './scripts/licence-notices.js';
import { NODE_ALIASES } from './scripts/node-build.js';
import { archiveRelay } from './src/cli/archive/relay.ts';
import { bundleTemplate } from './standalone/plugin.ts';

/** A trace that the user asks for is fetched by a worker, which this does not govern. */
const CONTENT_SECURITY_POLICY =
  "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'none'";

const notices = licenceNotices();

// `vite build` makes the site; `vite build --ssr` makes the command.
export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [
    react(),
    {
      name: 'content-security-policy',
      apply: 'build',
      transformIndexHtml: () => [
        {
          tag: 'meta',
          attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
        },
      ],
    },
    // `npm start` and `npm run dev` fetch the archive's logs as `serve` does.
    {
      name: 'archive-relay',
      configureServer: ({ middlewares }) => void middlewares.use(archiveRelay),
      configurePreviewServer: ({ middlewares }) => void middlewares.use(archiveRelay),
    },
    !isSsrBuild && bundleTemplate(),
    !isSsrBuild &&
      VitePWA({
        injectRegister: false,
        manifest: {
          name: 'Backfill Lab',
          short_name: 'Backfill Lab',
          theme_color: '#ffffff',
          icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
        },
        workbox: {
          globPatterns: ['**/*.{html,js,css}', '**/inter-latin-*.woff2'],
          // The template of bundles is large, and Export needs it offline too.
          maximumFileSizeToCacheInBytes: 3e6,
          ignoreURLParametersMatching: [/.*/],
          // Other pages may live below the same path.
          navigateFallback: null,
          clientsClaim: true,
          inlineWorkboxRuntime: true,
        },
      }),
    notices.write,
    isSsrBuild && {
      name: 'finish-command',
      writeBundle({ dir }) {
        // A rebuild must not break the command that `npm link` put on the path.
        chmodSync(`${dir}/main.cjs`, 0o755);
        execFileSync(process.execPath, ['scripts/save-bytecode.js', dir!], { stdio: 'pipe' });
      },
    },
  ],
  worker: { format: 'es', plugins: () => [notices.collect] },
  build: isSsrBuild
    ? {
        outDir: 'dist/cli',
        // Less source is less to read and to parse.
        minify: true,
        target: 'node20',
        copyPublicDir: false,
        rolldownOptions: {
          input: ['src/cli/main.ts', 'src/cli/program.ts'],
          // Node starts CommonJS some 15 ms sooner, which is a tenth of a small run.
          output: {
            format: 'cjs',
            // A script that is run from bytecode has no `import()`.
            dynamicImportInCjs: false,
            entryFileNames: '[name].cjs',
            chunkFileNames: '[name]-[hash].cjs',
          },
        },
      }
    : {
        outDir: 'dist/site',
        target: BROWSERS,
        rolldownOptions: { external: UNUSED_IMPORTS },
        chunkSizeWarningLimit: 800,
        assetsInlineLimit: 0,
      },
  resolve: isSsrBuild ? { alias: NODE_ALIASES } : {},
  // One bundle starts faster than a walk through node_modules.
  ssr: isSsrBuild ? { noExternal: true } : {},
  test: {
    include: ['{src,test}/**/*.test.ts'],
    setupFiles: ['src/policies/registry.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    // No module is mocked, so files can share the loaded and compiled engine.
    isolate: false,
    // Node 20 hides `ArrayBuffer.transfer`, without which no test would see a column used after it is freed.
    execArgv: 'transfer' in ArrayBuffer.prototype ? [] : ['--harmony-rab-gsab-transfer'],
  },
}));
