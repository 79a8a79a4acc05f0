import react from '@vitejs/plugin-react';
import path from 'node:path';
import { defineConfig, mergeConfig, type ViteUserConfig } from 'vitest/config';
import { notices } from './.ci/build/notices.ts';
import { offline } from './.ci/build/offline.ts';
import { policy } from './.ci/build/policy.ts';
import { singleFile } from './.ci/build/single-file.ts';
import { forbidImportsOfEntry, workerChunks } from './.ci/build/worker-chunks.ts';

/** One file in place of twenty-five small ones, which Node would load in turn. Parsers and trace writers stay apart. */
const COMMON_TO_COMMANDS = /src[\\/](lib[\\/](?!tables|expression)|engine[\\/](?!sandbox[\\/]sandbox|signals[\\/]))/;

const common = (isSsrBuild = false): ViteUserConfig => ({
  // Relative, so that the app works under any path.
  base: './',
  plugins: [react()],
  // So that a plug-in's system also builds inside the tree.
  resolve: { alias: { 'flitscope/sdk': path.resolve('src/sdk/index.ts') } },
  worker: {
    format: 'es',
    rolldownOptions: {
      checks: { ineffectiveDynamicImport: false, bundlerTimings: false },
      output: { topLevelVar: false },
    },
  },
  // The command line is bundled whole, but for esbuild: it is a native program, and only `--plugin` needs it.
  ssr: { noExternal: isSsrBuild || undefined, external: ['esbuild'] },
  build: isSsrBuild
    ? {
        outDir: 'dist/cli',
        target: 'node20',
        copyPublicDir: false,
        rolldownOptions: {
          input: {
            flitscope: 'src/cli/main.ts',
            api: 'src/cli/api/index.ts',
            sdk: 'src/sdk/index.ts',
            'run-thread': 'src/cli/api/thread.ts',
            'sweep-thread': 'src/features/sweep/cli/thread.ts',
            'marking-thread': 'src/features/lessons/cli/thread.ts',
          },
          output: {
            // V8 treats a `const` as a constant in the cycle loops, but not a `var`.
            topLevelVar: false,
            banner: (chunk) => (chunk.isEntry ? '#!/usr/bin/env node' : ''),
            entryFileNames: '[name].js',
            chunkFileNames: '[name]-[hash].js',
            codeSplitting: { groups: [{ name: 'engine', test: COMMON_TO_COMMANDS }] },
          },
        },
      }
    : {
        outDir: 'dist/app',
        target: 'es2023',
        chunkSizeWarningLimit: 1000,
        rolldownOptions: { checks: { bundlerTimings: false }, output: { topLevelVar: false } },
      },
  test: {
    // Vitest would leave one core idle.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/**/*.{browser,slow}.test.ts'],
          isolate: false,
          testTimeout: 60_000,
        },
      },
      ...['browser', 'slow'].map((name) => ({
        test: {
          name,
          include: [`test/**/*.${name}.test.ts`],
          globalSetup: 'test/support/ensure-chromium.ts',
          isolate: false,
          testTimeout: 180_000,
          hookTimeout: 300_000,
        },
      })),
      {
        test: {
          name: 'stress',
          include: ['test/stress/*.{test,long}.ts'],
          env: { STRESS: 'long' },
          testTimeout: 900_000,
          hookTimeout: 300_000,
        },
      },
      { test: { name: 'bench', include: ['test/**/*.bench.ts'], testTimeout: 900_000, hookTimeout: 300_000 } },
      { test: { name: 'pictures', include: ['test/pictures/*.ts'], testTimeout: 300_000, hookTimeout: 300_000 } },
    ],
  },
});

export default defineConfig(({ command, isSsrBuild, mode }) => {
  if (command !== 'build') return common(isSsrBuild);
  if (isSsrBuild) return mergeConfig(common(true), { plugins: [notices()] });
  const served = {
    plugins: [policy(), notices('workers/sw.ts', 'workers/hash.ts'), offline()],
    worker: { plugins: () => [forbidImportsOfEntry()], rolldownOptions: { output: { codeSplitting: workerChunks } } },
  };
  return mergeConfig(common(), mode === 'single' ? singleFile() : served);
});
