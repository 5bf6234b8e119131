import { count, figure, percent } from '../../common/words';
import type { Ratemaking } from '../../project/ratemaking';
import { compareTariffs } from '../../ratemaking/comparison';
import { curveFits } from '../../ratemaking/curve-fit';
import { premiumsOf } from '../../ratemaking/premiums';
import type { Rating } from '../../ratemaking/rating';
import { RATING_MODELS, RATING_SETTINGS } from '../../ratemaking/settings';
import { type Block, type Report } from '../model';
import { noticesOf, warningTable } from '../notices';
import { settingTable } from '../setting-table';
import { curveFitTable } from './curve-fit';
import { DEFAULT_FOCUS, type RatingFocus } from './focus';
import { guarded } from './guarded';
import { MODEL_BLOCKS } from './models';
import { oneWayBlocks } from './one-way';
import { loadingChart, lorenzBlocks, premiumTable, tariffSummary } from './tariffs';

const NOTHING_TO_COMPARE: Block = {
  kind: 'prose',
  title: 'Nothing to compare',
  paragraphs: ['Ordered Lorenz curves need two or more tariffs.'],
};

/** `rating` fits on first use, so the summaries show even where no model can be fitted. */
type RatingView = (ratemaking: Ratemaking, rating: () => Rating, focus: RatingFocus) => Block[];

export const RATING_VIEWS = {
  policies: ({ policies, settings }) => settings.factors.flatMap((choice) => oneWayBlocks(policies, choice)),
  models: (_, rating, { model, level }) =>
    guarded(RATING_MODELS[model], () => MODEL_BLOCKS[model](rating().models, level)),
  tariffs(ratemaking, rating) {
    const priced = rating().price(ratemaking.tariffs);
    if (priced.tariffs.length === 0) return [noticesOf(priced)];
    const premiums = premiumsOf(rating(), priced.tariffs);
    return [
      tariffSummary(premiums, ratemaking.settings),
      noticesOf(priced),
      loadingChart(premiums),
      premiumTable(premiums),
    ];
  },
  comparison(ratemaking, rating, { rule, heldOut }) {
    const { tariffs, errors } = rating().price(ratemaking.tariffs);
    return [
      noticesOf({ errors, warnings: [] }),
      ...(tariffs.length < 2
        ? [NOTHING_TO_COMPARE]
        : guarded('Ordered Lorenz curves', () =>
            lorenzBlocks(compareTariffs(rating().models, tariffs, rule, heldOut), tariffs, rule, heldOut),
          )),
      curveFitTable(curveFits(rating().models)),
    ];
  },
} satisfies Record<string, RatingView>;

export type RatingViewId = keyof typeof RATING_VIEWS;

export function tariffReport(ratemaking: Ratemaking, rating: Rating, focus: RatingFocus = DEFAULT_FOCUS): Report {
  const { policies, settings, tariffs } = ratemaking;
  const view = (id: RatingViewId, changes: Partial<RatingFocus> = {}): Block[] =>
    RATING_VIEWS[id](ratemaking, () => rating, { ...focus, ...changes }).filter(
      (block) => block.kind !== 'notices' || block.items.some(({ severe }) => severe),
    );
  const models = [...new Set(['glm' as const, ...tariffs.map(({ model }) => model)])];
  const totals = {
    given: `given as ${figure(settings.amount)}`,
    'three-sigma': `1 + 3 x ${percent(settings.sigma)} times the pure premium`,
    bootstrap: `the ${percent(1 - settings.epsilon)} quantile of ${figure(settings.sims)} bootstrapped totals`,
  };
  const { factors: _, ...others } = RATING_SETTINGS;
  const declared = settingTable('Settings', others, settings, {
    'Total premium': `${totals[settings.total]}; seed ${settings.seed}`,
  });
  const rows = [
    ['Source', `${policies.name}${policies.hash ? `, SHA-256 ${policies.hash}` : ''}`],
    ...settings.factors.map(({ name, base, bands, merges }) => [
      `Factor ${name}`,
      [
        `base ${base ?? 'first level'}`,
        bands.length && `cut at ${bands.join(', ')}`,
        ...merges.map((group) => `merged ${group.join('+')}`),
      ]
        .filter(Boolean)
        .join('; '),
    ]),
  ];
  return {
    title: 'Tariff report',
    subtitle: `${count(policies.cost.length, 'policy', 'policies')} in ${count(rating.models.portfolio.classes.length, 'class', 'classes')}`,
    signed: false,
    sections: [
      { title: 'Tariffs', blocks: view('tariffs') },
      { title: 'Comparison', blocks: view('comparison') },
      {
        title: 'Models',
        blocks: models.flatMap((model) =>
          view('models', {
            model,
            ...(model === 'expectile' && { level: tariffs.find((tariff) => tariff.model === model)?.level }),
          }),
        ),
      },
      { title: 'Policies', blocks: view('policies') },
      { title: 'Settings', blocks: [{ ...declared, rows: [...rows, ...declared.rows] }] },
      { title: 'Warnings', blocks: [warningTable(rating.price(tariffs))] },
    ],
  };
}
