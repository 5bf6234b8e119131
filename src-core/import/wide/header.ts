import { address } from '../address';
import { indexLabel, resolveSplitYears, type Label } from '../text/labels';
import { isNumeric } from '../text/numbers';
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
  labels = resolveSplitYears(labels);
  const length = evenLength(labels);
  return length >= 2 ? { lines: lines.slice(0, length), labels: labels.slice(0, length), labelLine: row } : undefined;
}

/** How many of the labels run in even steps. After three of them a step may be short, or skip a period or two. */
function evenLength(labels: readonly Label[]): number {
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

/** Takes in columns that go on with the triangle's staircase under a missing or mistyped label. */
export function extendHeader(canvas: Canvas, { rows, columns, warnings }: Block): void {
  const { lines, labels, labelLine } = columns as Header;
  const filled = (column: number): number[] => rows.lines.filter((row) => isNumeric(canvas.at(row, column)));
  for (let column = lines[lines.length - 1] + 1; ; column++) {
    const [before, here] = [filled(column - 1), filled(column)];
    const heading = canvas.at(labelLine, column);
    const steps =
      here.length > 0 &&
      here.length <= before.length &&
      here.length < rows.lines.length &&
      here.every((row) => before.includes(row));
    // A heading of words names a side column, unless the labels resume after it.
    const [last, step] = [labels[labels.length - 1], labels[1].at - labels[0].at];
    const resumes = canvas.label(labelLine, column + 1, 'row')?.at === last.at + 2 * step;
    if (
      !(resumes ? here.length > 0 : steps && !isText(heading)) &&
      canvas.label(labelLine, column, 'row')?.at !== last.at + step
    )
      return;
    const own = canvas.label(labelLine, column, 'row');
    const label =
      own?.at === last.at + step
        ? own
        : {
            ...last,
            ...(last.kind === 'index'
              ? indexLabel(last.at + step)
              : { at: last.at + step, text: `after ${last.text}` }),
          };
    if (label !== own)
      warnings.push({
        code: 'label-assumed',
        message: `The heading in ${address(labelLine, column)} does not follow from the one before. Its column is taken as the next period.`,
      });
    lines.push(column);
    labels.push(label);
  }
}
