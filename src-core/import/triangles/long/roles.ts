import { InputError } from '../../../common/problems';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { requireColumn, type Column, type List } from './headings';
import { timeColumns } from './time-columns';

/** The part that each column of a long table plays. */
export interface Roles {
  origin: Column;
  /** The quarter or month within the origin's year, where that has a column of its own. */
  originPart?: Column;
  development: Column;
  developmentPart?: Column;
  values: Column[];
  premium?: Column;
  /** Columns that always split the table. */
  segments: Column[];
  /** Columns that split it only if cells would otherwise be given twice. */
  spare: Column[];
  hasIdentifier: boolean;
  /** False if the origin or development column was chosen by its content alone. */
  named: boolean;
}

export function rolesOf(table: List, options: ReadOptions, place: string): Roles {
  const { origin, development, named } = timeColumns(table, options, place);
  if (!origin || !development || origin === development) {
    throw new InputError(
      'no-column',
      `${place}: no column could be taken for the ${origin ? 'development period. Name it with --development' : 'origin. Name it with --origin'}.`,
    );
  }
  const given = (names: readonly string[] | undefined): Column[] | undefined =>
    names?.map((name) => requireColumn(table, name, place));
  const [givenValues, givenGroups] = [given(options.value), given(options.group) ?? []];
  let rest = table.columns.filter(
    (column) =>
      ![origin, development, ...(givenValues ?? []), ...givenGroups].includes(column) &&
      (!column.serial || mentions(column.heading, 'paid', 'incurred', 'amount')),
  );
  const take = (test: (column: Column) => boolean): Column[] => {
    const taken = rest.filter(test);
    rest = rest.filter((column) => !taken.includes(column));
    return taken;
  };

  const partOf = (years: Column, topic: 'origin' | 'valuation'): Column | undefined =>
    take(
      ({ heading, labels, distinct }) =>
        labels === 'index' && distinct <= 12 && mentions(heading, 'quarter', 'month') && mentions(heading, topic),
    ).find(() => years.annual);
  const [originPart, developmentPart] = [partOf(origin, 'origin'), partOf(development, 'valuation')];
  const premiums = take((column) =>
    options.premium
      ? column === requireColumn(table, options.premium, place)
      : column.numeric && mentions(column.heading, 'premium'),
  );
  take(
    ({ heading, labels }) =>
      labels !== undefined &&
      mentions(heading, 'time', 'origin', 'development', 'valuation') &&
      !(labels === 'index' && mentions(heading, 'paid', 'amount')),
  );
  const isMeasure = ({ heading, numeric }: Column): boolean =>
    numeric && mentions(heading, 'paid', 'incurred', 'counts', 'balance', 'amount', 'cumulative', 'incremental');
  const segments = take(
    (column) => (column.mixesMeasures || mentions(column.heading, 'segment')) && !isMeasure(column),
  );
  const identifiers = take(
    ({ heading }) =>
      (mentions(heading, 'identifier') && !mentions(heading, 'counts')) || /^(claim|policy)$/i.test(heading),
  );
  const measures = take(isMeasure);
  const values = givenValues ?? (measures.length ? measures : take(({ numeric }) => numeric));
  if (values.length === 0)
    throw new InputError('no-column', `${place}: no column could be taken for the amounts. Name it with --value.`);
  return {
    origin,
    originPart,
    development,
    developmentPart,
    values,
    premium: options.premium === '' ? undefined : (premiums.find(({ heading }) => /net/i.test(heading)) ?? premiums[0]),
    segments: [...givenGroups, ...segments],
    spare: [
      ...rest.filter(({ numeric, labels }) => !numeric && labels !== 'period'),
      ...identifiers.filter(({ distinct }) => distinct < table.sampled / 5),
    ],
    hasIdentifier: identifiers.length > 0,
    named,
  };
}
