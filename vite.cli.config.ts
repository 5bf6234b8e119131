import { defineConfig } from 'vite';

// The `quantail` command, with its libraries bundled so that the package installs nothing else.
export default defineConfig({
  ssr: { noExternal: true },
  build: {
    ssr: 'src-main/cli/main.ts',
    outDir: 'out/cli',
    target: 'node20',
    license: { fileName: 'THIRD-PARTY-LICENCES.md' },
    rolldownOptions: {
      output: {
        entryFileNames: 'quantail.js',
        chunkFileNames: '[name]-[hash].js',
        postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
