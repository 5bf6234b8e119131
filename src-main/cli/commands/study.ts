import { Argument, Command } from 'commander';
import { LIMITS } from '../../../src-core/valuation/settings';
import { fourProfileStudy } from '../../../src-core/ratemaking/studies/four-profiles';
import { CALIBRATIONS, tweedieStudy, type TweedieOptions } from '../../../src-core/ratemaking/studies/tweedie';
import { statistic, table, text } from '../../../src-core/report/model';
import { choice, listOf, numberIn } from '../arguments';
import { print, showProgress, type OutputFlags } from '../output';

export function studyCommand(): Command {
  return new Command('study')
    .description('run a simulation study of the ratemaking methods')
    .addArgument(new Argument('<study>').choices(['four-profiles', 'tweedie']))
    .option('--seed <n>', 'one seed gives one result', numberIn(LIMITS.seed), 1)
    .option('--sims <n>', 'the replicates of tweedie', numberIn(LIMITS.replicates), 500)
    .option('--loadings <l,l>', 'its true loadings', listOf(numberIn(LIMITS.sigma)), [0.02, 0.1, 0.14])
    .addOption(choice('--calibration <kind>', 'its calibration', CALIBRATIONS).default('balanced'))
    .option('--json', 'print one JSON document at full precision')
    .action((study: string, flags: OutputFlags & Omit<TweedieOptions, 'replicates'> & { sims: number }) => {
      if (study === 'tweedie') {
        const { results, failed } = tweedieStudy({
          ...flags,
          replicates: flags.sims,
          progress: showProgress('Simulating'),
        });
        const rows = results.map(({ method, loading, mse, standardError }) => [method, loading, mse, standardError]);
        const blocks = [
          table(
            'Mean squared error of the class premiums',
            [text('Method'), { label: 'True loading', format: 'level' }, statistic('MSE'), statistic('Std error')],
            rows,
          ),
        ];
        const warnings = failed
          ? [
              {
                code: 'replicates-failed',
                message: `${failed} of the replicates could not be fitted and are left out.`,
              },
            ]
          : [];
        return print(flags, { json: () => ({ results }), blocks: () => blocks, warnings, errors: [] });
      }
      const results = fourProfileStudy(flags.seed);
      const columns = ['Gamma GLM', 'Quantile regression'].flatMap((group) =>
        ['Premium', 'RMSE', 'RSR', 'NSE'].map((label) => statistic(label, group)),
      );
      const rows = results.map(({ set, profile, truePremium, glm, quantile }) => [
        String(set),
        profile,
        truePremium,
        ...[glm, quantile].flatMap(({ premium, rmse, rsr, nse }) => [premium, rmse, rsr, nse]),
      ]);
      print(flags, {
        json: () => ({ results }),
        blocks: () => [
          table(
            'Four profiles, priced at the 85% severity quantile',
            [text('Set'), text('Profile'), statistic('True premium'), ...columns],
            rows,
          ),
        ],
        warnings: [],
        errors: [],
      });
    });
}
