import react from '@vitejs/plugin-react';
import { chmodSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

// `vite build` makes the site; `vite build --ssr` makes the command.
export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [
    react(),
    // A rebuild must not break the command that `npm link` put on the path.
    isSsrBuild && { name: 'executable', writeBundle: () => chmodSync('dist/cli/main.cjs', 0o755) },
  ],
  worker: { format: 'es' },
  build: isSsrBuild
    ? {
        outDir: 'dist/cli',
        target: 'node20',
        copyPublicDir: false,
        rolldownOptions: {
          input: 'src/cli/main.ts',
          // Node starts CommonJS some 15 ms sooner, which is a tenth of a small run.
          output: {
            format: 'cjs',
            entryFileNames: '[name].cjs',
            chunkFileNames: '[name]-[hash].cjs',
          },
        },
      }
    : { outDir: 'dist/site', chunkSizeWarningLimit: 750 },
  // One bundle starts faster than a walk through node_modules.
  ssr: isSsrBuild ? { noExternal: true } : {},
  test: { include: ['{src,test}/**/*.test.ts'], testTimeout: 120_000 },
}));
