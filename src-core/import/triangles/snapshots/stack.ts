import { monthEnd } from '../../../common/dates';
import { count } from '../../../common/words';
import { describeSource } from '../../../triangle/triangle';
import { monthNamed } from '../../grid/labels';
import { eachRow, type Row } from '../../grid/sheet';
import { plainWords } from '../../grid/words';
import { noFindings, type Findings } from '../found';
import { labelUnder, type Column } from '../long/headings';
import { placeOf } from '../long/locate';
import { findRearranged } from '../long/rearranged';
import type { Snapshot } from './snapshot';

const DATE = 'Valuation date';
const keyOf = ({ heading }: Column): string => plainWords(heading).replace(/\d+/g, '').trim();

/** The snapshots that are one list at several dates, oldest first. */
export function stacksAmong(snapshots: readonly Snapshot[]): Snapshot[][] {
  const alike = new Map<string, Snapshot[]>();
  const add = (groups: Map<string, Snapshot[]>, key: string, one: Snapshot): unknown =>
    groups.set(key, [...(groups.get(key) ?? []), one]);
  for (const one of snapshots) add(alike, one.columns.map(keyOf).sort().join('\n'), one);
  const hasTwins = (group: readonly Snapshot[]): boolean =>
    new Set(group.map(({ month }) => month)).size < group.length;
  return [...alike.values()]
    .flatMap((group) => {
      if (!hasTwins(group)) return [group];
      // Each line may have its own series: "Motor 2023", "Fire 2023".
      const byName = new Map<string, Snapshot[]>();
      for (const one of group) add(byName, seriesName(one), one);
      return [...byName.values()];
    })
    .map((group) => group.toSorted((a, b) => a.month - b.month))
    .filter((group) => group.length > 1 && !hasTwins(group) && revalues(group));
}

/** The name of a snapshot's sheet or file without its date. */
function seriesName({ task }: Snapshot): string {
  // A workbook for each date has the same sheets; a sheet for each date has the line in the file's name.
  const undated = (name: string): string =>
    (name.replace(/(?<!\p{L})[qh][1-4]/giu, '').match(/\p{L}+/gu) ?? [])
      .filter((word) => !monthNamed(plainWords(word)))
      .join(' ');
  return (
    undated(task.fallbackName.replace(/^(?:sheet|tabelle|feuil|hoja|foglio)\d*$/i, '')) ||
    undated(task.source.file.replace(/^.*[\\/]|\.\w+$/g, ''))
  );
}

/** A sheet for each accident year is no series of snapshots: none of them values an earlier origin again. */
function revalues(stack: readonly Snapshot[]): boolean {
  const [before, { origin }] = stack.slice(-2);
  return origin.sample.some((cell) => (labelUnder(origin.heading, cell)?.at ?? Infinity) <= before.month);
}

/** What one snapshot of a stack gives: the latest gives the triangles, and the others a pointer to them. */
export function findInStack(stack: readonly Snapshot[], position: number): Findings {
  const [own, last] = [stack[position], stack[stack.length - 1]];
  const { region, ...place } = placeOf(own.table, own.task.source);
  if (own !== last) {
    const message = `${describeSource(place.source)} is the position at ${monthEnd(own.month)}. It is read with ${describeSource(last.task.source)}, as one of its diagonals.`;
    return { ...noFindings(), skipped: [{ region, ...place, code: 'stacked', message, fault: false }] };
  }
  const lines = stack.map(({ columns }) => {
    const free = [...columns];
    return last.columns.map(
      (column) =>
        free.splice(
          free.findIndex((one) => keyOf(one) === keyOf(column)),
          1,
        )[0].index,
    );
  });
  const starts = [1];
  stack.forEach(({ table }, s) => starts.push(starts[s] + table.lastRow - table.headerRow));
  const stream = (visit: (row: Row, index: number) => void): void => {
    visit([...last.columns.map(({ heading }) => heading), DATE], 0);
    stack.forEach(({ task, table, month }, s) => {
      const date = monthEnd(month);
      eachRow(task.sheet, (cells, row) => {
        if (row <= table.headerRow + Number(table.hasUnits) || row > table.lastRow) return;
        const record = lines[s].map((column) => cells[column]);
        const isRecord = record[last.columns.indexOf(last.origin)] !== undefined;
        visit([...record, isRecord ? date : undefined], starts[s] + row - table.headerRow - 1);
      });
    });
  };
  const span = `${monthEnd(stack[0].month)} to ${monthEnd(last.month)}`;
  return findRearranged(
    { ...last.task, fallbackName: seriesName(last) || 'Snapshots' },
    {
      stream,
      length: starts[stack.length],
      columns: { origin: last.origin.heading, development: DATE },
      place,
      cellOf(index, column) {
        const s = Math.max(
          0,
          starts.findLastIndex((start, i) => start <= index && i < stack.length),
        );
        const { task, table } = stack[s];
        return {
          row: table.headerRow + 1 + index - starts[s],
          column: lines[s][column] ?? lines[s][0],
          within: describeSource(task.source),
        };
      },
      guesses: [
        {
          topic: 'Stacked',
          value: `${count(stack.length, 'snapshot')}, ${span}`,
          reason: 'they have the same columns, and each has one date',
        },
      ],
    },
  );
}
