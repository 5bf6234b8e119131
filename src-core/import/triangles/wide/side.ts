import type { Warning } from '../../../common/problems';
import { mode } from '../../../numerics/arrays';
import { address } from '../../grid/address';
import { cellText, labelKey, type Label } from '../../grid/labels';
import { isNonZero, isNumeric } from '../../grid/numbers';
import { resolveSeries } from '../../grid/series';
import { isAxisCaption, mentions } from '../../grid/vocabulary';
import { isText, type Axis, type Block, type Canvas } from './block';
import { headerAt } from './header';

export interface Side extends Required<Axis>, Pick<Block, 'repeated'> {
  /** Each with the row of the sheet that it is about. */
  warnings: (Warning & { row: number })[];
}

/** Rows without a label that may lie between a header and the first origin, or between two origins. */
const MOST_SKIPPED = 4;

/** How far to the left of the amounts the origin labels may lie. */
export const SIDE_REACH = 6;

/** The nearest column of origin labels to the left of `body`. Dates are preferred to a running number. */
export function sideFor(canvas: Canvas, from: number, body: readonly number[]): Side | undefined {
  const sides: Side[] = [];
  for (
    let column = body[0] - 1;
    column >= Math.max(0, body[0] - SIDE_REACH) && !canvas.isTaken(from, column);
    column--
  ) {
    const side = sideAt(canvas, from, column, body);
    if (side) sides.push(side);
  }
  const longest = Math.max(...sides.map(({ lines }) => lines.length));
  const whole = sides.filter(({ lines }) => lines.length >= longest - 1);
  const isDated = ({ labels }: Side): boolean => labels[0].kind === 'period';
  // Row numbers run on through all the segments, where the origins start again.
  const first = sides.find(
    (side) =>
      isDated(side) &&
      side.lines.length > 2 &&
      sideAt(canvas, side.lines[side.lines.length - 1] + 1, side.labelLine, body),
  );
  return whole.find(isDated) ?? first ?? whole[0];
}

function isPrior(text: string): boolean {
  return mentions(text, 'prior') || /^(<|≤)/.test(text);
}

/** The labelled rows under `from`, read down one column until the labels end or start again. */
export function sideAt(canvas: Canvas, from: number, column: number, body: readonly number[]): Side | undefined {
  const side: Side = { lines: [], labels: [], labelLine: column, warnings: [] };
  const seen = new Set<string>();
  const odd: number[] = [];
  let parted = false;
  for (let row = from, skipped = 0; skipped <= MOST_SKIPPED && !canvas.isTaken(row, body[0]); row++) {
    const label = canvas.label(row, column, 'column');
    if (label && isSubtotal(canvas, row, column, label)) continue;
    const begun = side.labels.length > 0;
    if (label && label.kind === (side.labels[0] ?? label).kind) {
      const again = seen.has(labelKey(label));
      if (
        (again && (skipped > 0 || startsAgain(canvas, side, row, label, body))) ||
        (begun && skipped > 0 && !follows(side.labels, label))
      )
        break;
      if (again) side.repeated ??= { cell: address(row, column), text: label.text };
      seen.add(labelKey(label));
      side.lines.push(row);
      side.labels.push(label);
      skipped = 0;
      continue;
    }
    skipped++;
    const isHeader = isHeaderRow(canvas, row, body);
    // A second row of labels may lie right under the first. Further down, it heads a block of its own.
    if (isHeader && (begun || parted)) break;
    parted ||= !isHeader;
    if (!isHeader && canvas.reach(row, body, isNonZero) > 0) odd.push(row);
  }
  side.labels = resolveSeries(side.labels, cellText(canvas.at(from - 1, column)));
  if (side.labels.length < 2 || !isRegular(side.labels)) return undefined;
  for (const row of odd) placeOddRow(canvas, side, row, body);
  return side;
}

/** A year beside its own quarters or months, as in a pivot table. */
function isSubtotal(canvas: Canvas, row: number, column: number, year: Label): boolean {
  if (year.kind !== 'period' || year.span !== 12) return false;
  return [row - 1, row + 1].some((line) => {
    const part = canvas.label(line, column, 'column');
    return part?.kind === 'period' && (part.span ?? 12) < 12 && part.at >= year.at && part.at < year.at + 12;
  });
}

export function isHeaderRow(canvas: Canvas, row: number, body: readonly number[]): boolean {
  return (headerAt(canvas, row, body[0])?.lines.length ?? 0) >= Math.max(Math.min(3, body.length), body.length / 2);
}

/** Whether a label that was seen before opens the next segment, or is a slip in this one. */
function startsAgain(
  canvas: Canvas,
  { lines, labels }: Side,
  row: number,
  label: Label,
  body: readonly number[],
): boolean {
  if (labels.length < 2 || label.at === labels[labels.length - 1].at) return false;
  const growth = canvas.reach(row, body, isNonZero) - canvas.reach(lines[lines.length - 1], body, isNonZero);
  return label.at === labels[0].at || (labels[1].at > labels[0].at ? growth > 0 : growth < 0);
}

/** Past a gap, only a label near the last one, in the same direction, belongs to the same run. */
function follows(labels: readonly Label[], label: Label): boolean {
  if (labels.length < 2) return true;
  const [before, last] = labels.slice(-2);
  const steps = (label.at - last.at) / (last.at - before.at);
  return (
    (steps > 0 && steps <= 3) ||
    labels.some(
      (other, i) => i > 1 && Math.sign(other.at - labels[i - 1].at) !== Math.sign(labels[1].at - labels[0].at),
    )
  );
}

/** In any order, the labels must be mostly one period apart. A column of premiums is not. */
function isRegular(labels: readonly Label[]): boolean {
  const sorted = [...new Set(labels.map(({ at }) => at))].sort((a, b) => a - b);
  const steps = sorted.slice(1).map((at, i) => at - sorted[i]);
  const step = mode(steps) ?? 0;
  const first = labels[0];
  const allowed =
    first.kind === 'period'
      ? (first.span ?? 1) > 1
        ? [first.span]
        : [1, 3, 6, 12]
      : sorted[0] <= 12 * step || step === 1
        ? [1, 3, 6, 12, 0.25, 0.5]
        : [];
  return (
    allowed.includes(step) &&
    steps.filter((size) => size === step).length >= 0.6 * steps.length &&
    Math.max(...steps) <= 12 * step
  );
}

/** A row of amounts with no usable label: a total, a prior row, or an origin whose label is mistyped. */
function placeOddRow(canvas: Canvas, side: Side, row: number, body: readonly number[]): void {
  const { lines, labels, labelLine, warnings } = side;
  const words = [labelLine - 1, labelLine, labelLine + 1]
    .map((column) => canvas.at(row, column))
    .filter(isText)
    .join(' ');
  const place = `Row ${row + 1}${words && ` ("${words}")`}`;
  if (isPrior(words))
    return void warnings.push({
      row,
      code: 'prior-row',
      message: `${place} is not an origin and is left out, so earlier business gets no reserve.`,
    });
  if (mentions(words, 'total', 'statistic', 'premium', 'latest') || (/\p{L}/u.test(words) && isAxisCaption(words)))
    return;

  const next = lines.findIndex((line) => line > row);
  const step = mode(labels.slice(1).map(({ at }, i) => at - labels[i].at)) ?? 1;
  const reach = (line: number): number => canvas.reach(line, body);
  const last = lines.length - 1;
  const fits =
    next > 0
      ? labels[next].at - labels[next - 1].at === 2 * step
      : next === 0
        ? row === lines[0] - 1 &&
          reach(row) - reach(lines[0]) === reach(lines[0]) - reach(lines[1]) &&
          reach(row) !== reach(lines[0])
        : row === lines[last] + 1 &&
          reach(lines[last]) - reach(row) === reach(lines[last - 1]) - reach(lines[last]) &&
          reach(row) !== reach(lines[last]) &&
          isNumeric(canvas.at(row, body[0]));
  if (!fits) {
    if (next >= 0)
      warnings.push({
        row,
        code: 'row-left-out',
        message: `${place} holds amounts but has no origin label, so it is left out.`,
      });
    return;
  }
  const at = next < 0 ? lines.length : next;
  const neighbour = labels[Math.max(0, at - 1)];
  const time = neighbour.at + (at === 0 ? -step : step);
  const text =
    neighbour.kind === 'index'
      ? String(time)
      : neighbour.span === 12
        ? String(time / 12)
        : cellText(canvas.at(row, labelLine)) || `row ${row + 1}`;
  lines.splice(at, 0, row);
  labels.splice(at, 0, { ...neighbour, at: time, text });
  warnings.push({
    row,
    code: 'label-assumed',
    message: `${address(row, labelLine)} holds no usable label. From its place, its row is taken as ${text}.`,
  });
}
