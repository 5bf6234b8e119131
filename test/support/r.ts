import { execFileSync, spawnSync } from 'node:child_process';

export const hasQuantreg = spawnSync('Rscript', ['-e', 'library(quantreg)']).status === 0;

/** Runs an R program and returns the numbers on each line that it prints. */
export function runR(program) {
  const output = execFileSync('Rscript', ['-'], { input: program, encoding: 'utf8', stdio: 'pipe' });
  return output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
}
