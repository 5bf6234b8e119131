import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.QUANTAIL_SEED ?? 20200214),
  numRuns: Number(process.env.QUANTAIL_RUNS ?? 100),
});
