import { BASES } from '../../capital/bases';
import { PLACEHOLDER_RATE } from '../../capital/settings';
import { list, percent } from '../../common/words';
import type { Results } from '../../project/run';
import { METHODS } from '../../reserving/methods';
import { table, text, type Table } from '../model';

export function settingsTables({ project: { settings }, methods }: Results): Table[] {
  const { model, margin } = settings;
  const columns = [text('Setting'), text('Value')];
  return [
    table('Reserving', columns, [
      [
        'Methods',
        list(
          methods.map((id) => METHODS[id].label),
          20,
        ),
      ],
      ['Levels', list(settings.quantiles.map(percent), 99)],
      ['Scale', model.scale],
      [
        'Exposure',
        model.exposure +
          (model.exposure !== 'none' && !model.individualExposure ? ', in the longitudinal fit only' : ''),
      ],
      ['Longitudinal level', model.level],
      ['Longitudinal clusters', model.cluster],
      ['Crossing fits', settings.rearrange ? 'rearranged' : 'left as they are'],
      ['Tail factor', String(model.tail)],
    ]),
    table('Risk margin', columns, [
      ['SCR basis', `${BASES[margin.basis].label}, from the ${margin.method} fit`],
      ['Cost of capital', percent(margin.costOfCapital)],
      ['Discount rate', percent(margin.rate ?? PLACEHOLDER_RATE) + (margin.rate === null ? ' (a placeholder)' : '')],
    ]),
  ];
}
