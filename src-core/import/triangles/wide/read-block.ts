import { FIGURE_IDS, FIGURES, type Figure, type Figures } from '../../../triangle/by-origin';
import type { Rows, Source } from '../../../triangle/triangle';
import { address, areaAround } from '../../grid/address';
import { stemOf } from '../../grid/labels';
import { measureMentioned } from '../../grid/measures';
import { entryOf, type Entry } from '../../grid/numbers';
import { cellKey } from '../../grid/sheet';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { assemble, shape } from '../assemble';
import { bannerOf } from '../banner';
import { hasAmount, type Draft } from '../draft';
import { AS_GIVEN, faultAt, Notes, type Found } from '../found';
import { decideBasis, type BasisEvidence } from '../guess/basis';
import { dateOrderOf } from '../guess/date-order';
import { DecimalEvidence } from '../guess/decimal';
import { currencyAt, traitsOf } from '../traits';
import type { Block, Canvas } from './block';
import { captionsOf, titleOf } from './captions';
import { figureMargins } from './figures';
import { checkColumnTotals, checkOriginTotals, marginsAbout, marginsOf, type Margin } from './margins';
import { orient } from './orient';
import { contentOf, ratioDivisor, type Content } from './ratios';

export type Reading = Omit<Found, 'id' | 'region' | 'area' | 'source'> | { notTriangle: string | undefined };

const TOPICS: Partial<Record<Figure, string>> = { premiums: 'Premiums', counts: 'Claim counts' };

const BALANCE: BasisEvidence = {
  basis: 'cumulative',
  reason: 'balances and averages are not added up',
  strength: 'fair',
};

/** Reads one block as a triangle. `fallbackName` is the sheet's or the file's. Throws an InputError at a bad cell. */
export function readBlock(
  canvas: Canvas,
  block: Block,
  source: Source,
  fallbackName: string,
  options: ReadOptions,
): Reading {
  const { sheet } = canvas;
  const notes = new Notes(
    [],
    [],
    block.warnings.map(({ code, message }) => ({ code, message })),
  );
  const captions = captionsOf(canvas, block);
  const places = block.rows.lines.flatMap((row) =>
    block.columns.lines.map((column): [number, number] => [row, column]),
  );

  // Only whether a cell is 0 matters for the orientation, so the decimal mark can wait for the margins.
  const roughly = (row: number, column: number): Entry => {
    const entry = entryOf(canvas.at(row, column), options.decimal ?? 'point');
    return typeof entry === 'object' && entry ? entryOf(canvas.at(row, column), 'comma') : entry;
  };
  const orientation = orient(block, roughly, captions, options, notes);
  if (!orientation) return { notTriangle: undefined };
  const { origins, columns, transposed } = orientation;
  const margins = marginsOf(canvas, orientation);
  const title = titleOf(captions);
  // Headings such as paid_1, paid_2 name their block.
  const stem = stemOf(columns.labels[0].text) ?? '';
  const key = block.key ?? (mentions(stem, 'paid', 'incurred', 'cumulative', 'incremental') ? stem : undefined);
  const own = [...(key ? [key] : []), ...captions.titles];
  const measure = measureMentioned([...own.slice(0, key ? 3 : 2), fallbackName]);
  const beside = figureMargins(sheet, margins.byOrigin, measure);
  const premium = beside.premiums;
  const total = [...marginsAbout(margins.byOrigin, 'total'), ...marginsAbout(margins.byOrigin, 'latest')].find(
    (margin) => !Object.values(beside).includes(margin),
  );

  const evidence = new DecimalEvidence();
  for (const [row, column] of places) evidence.add(canvas.at(row, column));
  for (const cell of [...(premium?.cells ?? []), ...(total?.cells ?? [])]) evidence.add(cell, true);
  const mark = evidence.decide(options.decimal, sheet.delimiter, notes);
  const labelCells = [
    ...block.rows.lines.map((row) => canvas.at(row, block.rows.labelLine ?? -1)),
    ...block.columns.lines.map((column) => canvas.at(block.columns.labelLine ?? -1, column)),
  ];
  dateOrderOf(labelCells, options.dateOrder, notes);

  const place = (r: number, k: number): [number, number] =>
    transposed ? [columns.lines[k], origins.lines[r]] : [origins.lines[r], columns.lines[k]];
  const draft: Draft = {
    source,
    origins: origins.labels,
    columns: columns.labels,
    entries: origins.lines.map((_, r) => columns.lines.map((_, k) => entryOf(canvas.at(...place(r, k)), mark))),
    address: (r, k) => (k < 0 ? undefined : address(...place(r, k))),
    isFormula: (r, k) => k >= 0 && (sheet.formulas?.has(cellKey(...place(r, k))) ?? false),
    captions: transposed
      ? { origin: captions.columns, development: captions.rows }
      : { origin: captions.rows, development: captions.columns },
  };
  const numbersIn = (margin: Margin, strict: boolean): (number | null)[] =>
    margin.cells.map((cell, i) => {
      const entry = entryOf(cell, mark);
      if (strict && typeof entry === 'object' && entry)
        throw faultAt(source, address(...margin.places[i]), 'bad-cell', entry.unreadable);
      return typeof entry === 'number' ? entry : null;
    });

  // Ratios are known before any cell is refused, since a block of them is full of #DIV/0!.
  const premiums = premium && numbersIn(premium, true);
  const filled = places.filter(([row, column]) => hasAmount(roughly(row, column)));
  const percentages =
    filled.filter(
      ([row, column]) => sheet.percentages?.has(cellKey(row, column)) || String(canvas.at(row, column)).includes('%'),
    ).length >
    filled.length / 2;
  const numbers = draft.entries.map((row) =>
    row.slice(0, row.findLastIndex(hasAmount) + 1).map((entry) => (typeof entry === 'number' ? entry : null)),
  );
  const content: Content =
    options.valuesAre === 'amounts'
      ? { kind: 'amounts' }
      : options.valuesAre
        ? { kind: 'loss-ratios', divisor: ratioDivisor(numbers, percentages), reason: AS_GIVEN }
        : contentOf(numbers, { titles: captions.titles, percentages, premiums });
  if (content.kind === 'other') return { notTriangle: content.what };

  if (block.repeated)
    throw faultAt(
      source,
      block.repeated.cell,
      'duplicate-cell',
      `${transposed ? 'development' : 'origin'} ${block.repeated.text} is given twice`,
    );
  const shaped = shape(draft, options, notes);
  const axesNamed = mentions(`${captions.rows} ${captions.columns}`, 'origin', 'development');
  const square = origins.lines.length === columns.lines.length;
  if (shaped.square && !options.range && !axesNamed && !square && (transposed || !shaped.timeline.dated))
    return { notTriangle: undefined };
  if (content.kind === 'loss-ratios') {
    const times = (rows: Rows): Rows =>
      rows.map((row, r) => {
        const volume = premiums?.[r];
        if (volume == null)
          throw faultAt(
            source,
            premium && address(...premium.places[r]),
            'no-premium',
            `origin ${origins.labels[r].text} has loss ratios but no premium to multiply them by`,
          );
        return row.map((ratio) => (ratio === null ? null : (ratio * volume) / content.divisor));
      });
    Object.assign(shaped, { rows: times(shaped.rows), square: shaped.square && times(shaped.square) });
    notes.guess('Values', 'loss ratios x premium', content.reason);
  }

  const name = [title, key].filter(Boolean).join(' / ') || fallbackName;
  const standing = measure === 'balance' || measure === 'average';
  const basis =
    standing && !options.basis
      ? notes.guess('Basis', BALANCE.basis, BALANCE.reason)
      : decideBasis(shaped.rows, [...own, fallbackName], options.basis, notes);
  const given: Figures = {};
  for (const figure of FIGURE_IDS) {
    const margin = beside[figure];
    if (!margin) continue;
    notes.guess(TOPICS[figure] ?? FIGURES[figure], `"${margin.heading}"`, 'the heading says so');
    given[figure] = numbersIn(margin, false);
  }
  const { triangle, figures } = assemble(shaped, basis, options.blanks, { name, figures: given }, notes);

  const used = places.filter(([row, column]) => typeof roughly(row, column) === 'number');
  const traits = traitsOf(
    sheet,
    {
      count: used.length,
      key: (k) => cellKey(...used[k]),
      currency: (k) => currencyAt(sheet, canvas.at(...used[k]), ...used[k]),
    },
    notes,
  );

  const stated = (margin: Margin): { value: number | null; address: string }[] =>
    numbersIn(margin, false).map((value, i) => ({ value, address: address(...margin.places[i]) }));
  const columnTotals = marginsAbout(margins.byColumn, 'total').at(0);
  if (content.kind === 'amounts' && !shaped.square && !options.valuationDate) {
    if (total)
      checkOriginTotals(triangle, new Map(stated(total).map((cell, r) => [origins.labels[r].text, cell])), notes);
    if (columnTotals && !block.warnings.some(({ code }) => code === 'prior-row') && !options.range) {
      const cellsUnder = (k: number): number[] =>
        draft.entries.map((row) => row[k]).filter((entry) => typeof entry === 'number');
      checkColumnTotals(
        stated(columnTotals).map((cell, k) => ({ ...cell, label: columns.labels[k].text, cells: cellsUnder(k) })),
        notes,
      );
    }
  }
  for (const { places: cells } of [...Object.values(beside), total].filter((margin) => margin !== undefined))
    canvas.use(
      areaAround(
        cells.map(([row]) => row),
        cells.map(([, column]) => column),
      ),
    );
  const wording = {
    own: [...own, ...captions.remarks],
    keys: [],
    banner: bannerOf(sheet),
    // A caption in a language that we do not know is also among the titles.
    origin: draft.captions.origin || (transposed ? '' : captions.corner),
  };
  return {
    triangle,
    figures,
    measure,
    wording,
    ...traits,
    ...notes,
    square: shaped.square,
    unlabelled: !block.rows.labels || !block.columns.labels,
  };
}
