import { address } from '../../grid/address';
import { cellText, indexLabel, type Label } from '../../grid/labels';
import { isNumeric } from '../../grid/numbers';
import { resolveSeries } from '../../grid/series';
import { mentions } from '../../grid/vocabulary';
import { isText, type Axis, type Block, type Canvas } from './block';

export type Header = Required<Axis>;

const MONTH_STEPS = [1, 3, 6, 12];

/** The evenly spaced labels that start at a cell and run to the right, over any spacer columns. */
export function headerAt(canvas: Canvas, row: number, start: number): Header | undefined {
  const lines: number[] = [];
  let labels: Label[] = [];
  for (let column = start, blanks = 0; blanks <= 2; column++) {
    if (canvas.at(row, column) === undefined) {
      blanks++;
      continue;
    }
    const label = canvas.label(row, column, 'row');
    if (!label || label.kind !== (labels[0] ?? label).kind || canvas.isTaken(row, column)) break;
    // Rising or falling throughout; a turn starts the next block.
    const direction =
      labels.length > 1 ? Math.sign(labels[1].at - labels[0].at) : Math.sign(label.at - (labels[0]?.at ?? NaN));
    if (labels.length && (direction === 0 || Math.sign(label.at - labels[labels.length - 1].at) !== direction)) break;
    blanks = 0;
    lines.push(column);
    labels.push(label);
    if (labels.length === 3 && label.kind === 'index' && evenLength(labels) < 2) break;
  }
  labels = resolveSeries(labels);
  const length = evenLength(labels);
  return length >= 2 ? { lines: lines.slice(0, length), labels: labels.slice(0, length), labelLine: row } : undefined;
}

/** A whole run of labels in no order, as when a pivot table sorts them as text: 1, 10, 11, 2. */
export function shuffledHeaderAt(canvas: Canvas, row: number, start: number): Header | undefined {
  if (canvas.label(row, start - 1, 'row')) return undefined;
  const labels: Label[] = [];
  for (
    let label;
    !canvas.isTaken(row, start + labels.length) && (label = canvas.label(row, start + labels.length, 'row'));
  ) {
    const { kind, at } = label;
    if (labels.some((other) => other.kind !== kind || other.at === at)) break;
    labels.push(label);
  }
  const sorted = labels.toSorted((a, b) => a.at - b.at);
  const isEven = sorted.every(({ at }, i) => at - sorted[0].at === i * (sorted[1]?.at - sorted[0].at));
  if (labels.length < 3 || isInOrder(labels) || !isEven || evenLength(sorted) < labels.length) return undefined;
  return { lines: labels.map((_, j) => start + j), labels, labelLine: row };
}

function isInOrder(labels: readonly Label[]): boolean {
  return new Set(labels.slice(1).map(({ at }, i) => Math.sign(at - labels[i].at))).size <= 1;
}

/** How many of the labels run in even steps. After three of them a step may be short, or skip a period or two. */
export function evenLength(labels: readonly Label[]): number {
  if (labels.length < 2) return 0;
  const steps = labels.slice(1).map(({ at }, i) => Math.abs(at - labels[i].at));
  const [step] = steps;
  const lowest = Math.min(labels[0].at, labels[labels.length - 1].at);
  const plausible =
    labels[0].kind === 'period'
      ? MONTH_STEPS.includes(step)
      : [...MONTH_STEPS, 0.25, 0.5].includes(step) && lowest <= 12 * step;
  if (!plausible) return 0;
  const odd = steps.findIndex(
    (size, i) =>
      size !== step &&
      !(i >= 1 && size < step && i === steps.length - 1) &&
      !(i >= 2 && size % step === 0 && size <= 5 * step),
  );
  return odd < 0 ? labels.length : odd + 1;
}

/** Takes in columns, on either side, that go on with the triangle's staircase under a missing or mistyped label. */
export function extendHeader(canvas: Canvas, { rows, columns, warnings }: Block): void {
  const { lines, labels, labelLine } = columns as Header;
  if (!isInOrder(labels)) return;
  const filled = (column: number): number[] => rows.lines.filter((row) => isNumeric(canvas.at(row, column)));
  const step = labels[1].at - labels[0].at;
  for (const direction of [1, -1]) {
    for (;;) {
      const end = direction > 0 ? lines.length - 1 : 0;
      const column = lines[end] + direction;
      if (column <= (rows.labelLine ?? -1) || canvas.isTaken(rows.lines[0], column)) break;
      const at = labels[end].at + direction * step;
      const [edge, here] = [filled(lines[end]), filled(column)];
      const [fewer, more] = direction > 0 ? [here, edge] : [edge, here];
      const steps = fewer.length > 0 && fewer.length < rows.lines.length && fewer.every((row) => more.includes(row));
      const heading = canvas.at(labelLine, column);
      const own = canvas.label(labelLine, column, 'row');
      // A heading of words names a side column, unless the labels resume after it or a first period is wanting.
      const resumes =
        here.length > 0 && canvas.label(labelLine, column + direction, 'row')?.at === at + direction * step;
      const wanting =
        direction < 0 &&
        at > 0 &&
        more.length > fewer.length &&
        !mentions(cellText(heading), 'premium', 'total', 'counts', 'statistic');
      if (own?.at !== at && !resumes && !(steps && (direction > 0 ? !isText(heading) : wanting))) {
        if (direction > 0 && steps && here.length < edge.length)
          warnings.push({
            code: 'column-left-out',
            message: `The amounts under "${cellText(heading)}" (${address(labelLine, column)}) go on with the triangle's shape, but that is no period, so they are left out. If they are a tail, give it as a tail factor.`,
          });
        break;
      }
      if (own?.at !== at) {
        warnings.push({
          code: 'label-assumed',
          message: `The heading in ${address(labelLine, column)} does not fit the others. From its place, its column is taken as a development period.`,
        });
      }
      const label =
        own?.at === at
          ? own
          : labels[end].kind === 'index'
            ? indexLabel(at)
            : { ...labels[end], at, text: address(labelLine, column) };
      lines.splice(direction > 0 ? lines.length : 0, 0, column);
      labels.splice(direction > 0 ? labels.length : 0, 0, label);
    }
  }
}
