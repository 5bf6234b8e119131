import type { Source } from '../../../triangle/triangle';
import { areaAround, areaName } from '../../grid/address';
import { labelKey } from '../../grid/labels';
import { entryOf } from '../../grid/numbers';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { Notes, type PremiumTable } from '../found';
import { DecimalEvidence } from '../guess/decimal';
import { isText, type Canvas } from './block';
import { sideFor } from './side';

/** Columns headed as premiums that have origin labels of their own, away from any triangle. */
export function premiumTables(canvas: Canvas, source: Source, options: ReadOptions): PremiumTable[] {
  const tables = new Map<string, PremiumTable>();
  canvas.sheet.rows.forEach((cells, row) =>
    cells?.forEach((heading, column) => {
      if (typeof heading !== 'string' || heading.length > 60 || !/pr|ep|wp|bei|cot|skł|ασφ/i.test(heading)) return;
      if (!isText(heading) || !mentions(heading, 'premium') || mentions(heading, 'statistic', 'lossRatio')) return;
      const side = sideFor(canvas, row + 1, [column]);
      if (!side || [1, -1].some((step) => canvas.isTaken(side.lines[0], column + step))) return;
      const values = side.lines.map((line) => canvas.at(line, column));
      const evidence = new DecimalEvidence();
      values.forEach((cell) => evidence.add(cell));
      const notes = new Notes();
      const mark = evidence.decide(options.decimal, canvas.sheet.delimiter, notes);
      const pairs = values
        .map((cell, i) => [labelKey(side.labels[i]), entryOf(cell, mark)] as const)
        .filter((pair): pair is [string, number] => typeof pair[1] === 'number');
      if (pairs.length < 2 || notes.questions.length) return;
      const area = areaAround(side.lines, [column]);
      const range = areaName(area);
      canvas.use(area);
      tables.set(range, { name: heading, source: { ...source, range }, amounts: Object.fromEntries(pairs) });
    }),
  );
  return [...tables.values()];
}
