import { InputError } from '../../common/problems';
import { figure } from '../../common/words';
import { factorOf, oneWay } from '../../ratemaking/factors';
import type { FactorChoice, Policies } from '../../ratemaking/settings';
import { amount, columnTotal, plain, table, text, type Block, type Column, type TableCell } from '../model';
import { guarded } from './guarded';

const MOST_LEVELS = 60;

export function oneWayBlocks(policies: Policies, choice: FactorChoice): Block[] {
  return guarded(choice.name, () => {
    const levels = oneWay(policies, factorOf(policies, choice));
    if (levels.length > MOST_LEVELS)
      throw new InputError('too-many-levels', `it has ${figure(levels.length)} levels; band it first`);
    const rows = levels.map((one): TableCell[] => [
      one.level,
      one.policies,
      one.exposure,
      one.claimants,
      one.cost,
      one.frequency,
      one.severity,
      one.yearlyCost,
    ]);
    const columns: Column[] = [
      text('Value'),
      plain('Policies'),
      plain('Years'),
      plain('Claimants'),
      amount('Cost'),
      { label: 'Claimants a year', format: 'percent' },
      { label: 'Mean severity', format: 'price' },
      { label: 'Cost a year', format: 'price' },
    ];
    return [
      table(`One-way summary: ${choice.name}`, columns, rows, {
        total: ['Total', ...[1, 2, 3, 4].map((column) => columnTotal(rows, column))],
      }),
    ];
  });
}
