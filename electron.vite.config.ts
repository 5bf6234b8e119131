import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: { build: { externalizeDeps: false, lib: { entry: { index: 'src-main/electron/main.ts' } } } },
  // A sandboxed preload script must be CommonJS.
  preload: {
    build: { externalizeDeps: false, lib: { entry: { index: 'src-main/electron/preload.ts' }, formats: ['cjs'] } },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    worker: { format: 'es' },
    build: {
      // The same build runs in browsers, which may be older than Electron's.
      target: 'es2023',
      minify: true,
      license: { fileName: 'THIRD-PARTY-LICENCES.md' },
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
});
