import { segmentOf } from '../../capital/segments';
import { PLACEHOLDER_RATE } from '../../capital/settings';
import { showValue } from '../../common/setting';
import { count, list, percent } from '../../common/words';
import type { Results } from '../../valuation/run';
import { SETTINGS } from '../../valuation/settings';
import type { Selection } from '../../reserving/line';
import { table, text, type Table } from '../model';
import { settingTable } from '../setting-table';
import { describeRules } from './margin';

function describeSelection({ average, latest, dropHigh, dropLow, excluded, overrides }: Selection): string {
  return [
    `${average === 'volume' ? 'volume-weighted' : average} average`,
    latest !== null && `latest ${latest}`,
    dropHigh && 'highest dropped',
    dropLow && 'lowest dropped',
    excluded.length > 0 &&
      `excluding ${list(
        excluded.map(({ origin, development }) => `${origin} at ${development}`),
        12,
      )}`,
    overrides.length > 0 && `${count(overrides.length, 'factor')} overridden`,
  ]
    .filter(Boolean)
    .join('; ');
}

export function settingsTables(results: Results): Table[] {
  const { project, methods, valuation } = results;
  const { margin, adjustment, ...reserving } = SETTINGS;
  const { curve, rate } = project.settings.margin;
  return [
    settingTable('Reserving', reserving, project.settings, { Methods: showValue(SETTINGS.methods, methods) }),
    settingTable('Risk margin', { margin, adjustment }, project.settings, {
      'Valuation date': valuation.date ?? 'none',
      Rules: describeRules(results),
      Discounting: curve
        ? margin.curve.show(curve)
        : `flat ${percent(rate ?? PLACEHOLDER_RATE)}${rate === null ? ' (a placeholder)' : ''}`,
    }),
    table(
      'Choices for each line',
      [text('Line'), text('Factors'), text('Tail'), text('Capital and loss ratio')],
      project.lines.map(({ triangle, selection, capital, lossRatio }) => [
        triangle.name,
        describeSelection(selection),
        [
          selection.tail.curve === 'given' ? String(selection.tail.factor) : `${selection.tail.curve} curve`,
          ...(['se', 'sigma'] as const).flatMap((part) =>
            selection.tail[part] === null ? [] : `${part} ${selection.tail[part]}`,
          ),
        ].join('; '),
        [
          capital.segment ? segmentOf(capital.segment).label : 'no segment',
          `sigma ${capital.sigma}`,
          ...(lossRatio === null ? [] : [`expected loss ratio ${percent(lossRatio)}`]),
        ].join('; '),
      ]),
    ),
  ];
}
