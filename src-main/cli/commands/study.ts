import { Argument, Command } from 'commander';
import { defaultsOf } from '../../../src-core/common/setting-group';
import { fourProfileStudy } from '../../../src-core/ratemaking/studies/four-profiles';
import { STUDY_SETTINGS, tweedieStudy } from '../../../src-core/ratemaking/studies/tweedie';
import { statistic, table, text } from '../../../src-core/report/model';
import { withOptions } from '../analysis';
import { print, showProgress, type OutputFlags } from '../output';
import { settingOptions, withFlags } from '../setting-options';

export function studyCommand(): Command {
  const command = new Command('study')
    .description('run a simulation study of the ratemaking methods')
    .addArgument(new Argument('<study>').choices(['four-profiles', 'tweedie']));
  return withOptions(command, settingOptions(STUDY_SETTINGS))
    .option('--json', 'print one JSON document at full precision')
    .action((study: string, flags: OutputFlags) => {
      const settings = withFlags(STUDY_SETTINGS, defaultsOf(STUDY_SETTINGS), flags);
      if (study === 'tweedie') {
        const { results, failed } = tweedieStudy({ ...settings, progress: showProgress('Simulating') });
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
      const results = fourProfileStudy(settings.seed);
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
