// Bundles the benchmark as the command line is bundled, and runs it. Arguments choose cases by a part of their name.
import { spawnSync } from 'node:child_process';
import { build } from 'vite';

await build({
  configFile: false,
  logLevel: 'error',
  ssr: { noExternal: true, external: ['@playwright/test'] },
  build: { ssr: 'bench/main.ts', outDir: 'out/bench', target: 'node20' },
});
process.exitCode =
  spawnSync(process.execPath, ['out/bench/main.js', ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
