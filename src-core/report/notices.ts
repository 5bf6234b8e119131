import type { Warning } from '../common/problems';
import { METHODS, type MethodId } from '../reserving/methods';
import { groupWarnings } from '../valuation/log';
import type { Results } from '../valuation/run';
import { ADJUSTMENT } from '../valuation/run-adjustment';
import { SELECTED } from '../valuation/run-figures';
import { MARGIN } from '../valuation/run-margin';
import { table, text, type Notices, type Table } from './model';
import { withoutFlags } from './wording';

function methodLabel(method: string): string {
  return method in METHODS
    ? METHODS[method as MethodId].label
    : ({ [MARGIN]: 'Risk margin', [ADJUSTMENT]: 'Risk adjustment', [SELECTED]: 'Selected reserve' }[method] ?? method);
}

/** The run's errors and blockers, and then its warnings, each once, as far as they pass `test`. */
export function noticesOf(
  { errors, warnings }: Pick<Results, 'errors' | 'warnings'>,
  test: (warning: Warning) => boolean = () => true,
): Notices {
  const items = (all: readonly Warning[], severe: boolean): Notices['items'] =>
    groupWarnings(all.filter(test)).map(({ line, triangle, method, levels, message }) => ({
      severe,
      about: severe
        ? ''
        : [
            message.startsWith(`${line} `) ? '' : (line ?? triangle),
            method && methodLabel(method),
            levels && `at ${levels}`,
          ]
            .filter(Boolean)
            .join(', '),
      message,
    }));
  return {
    kind: 'notices',
    items: [
      ...items([...errors, ...warnings.filter(({ rank }) => rank)], true),
      ...items(
        warnings.filter(({ rank }) => !rank),
        false,
      ),
    ],
  };
}

/** Too common, and too harmless, to flag beside every figure. They are still listed. */
const ROUTINE = new Set(['speed-changing']);

/** The warnings about one figure, as one text. An undefined `line` means a total over all of them. */
export function warningAt(
  { warnings }: Pick<Results, 'warnings'>,
  about: Pick<Warning, 'line' | 'method' | 'quantile'>,
): string | undefined {
  const own = warnings.filter(
    ({ code, line, method, quantile }) =>
      method === about.method &&
      !ROUTINE.has(code) &&
      (about.line === undefined || (line === undefined && code !== 'negative-dependence') || line === about.line) &&
      (quantile === undefined || about.quantile === undefined || quantile === about.quantile),
  );
  return [...new Set(own.map(({ message }) => withoutFlags(message)))].slice(0, 4).join('\n') || undefined;
}

export function warningTable(results: Pick<Results, 'errors' | 'warnings'>): Table {
  const { items } = noticesOf(results);
  return table(
    'Warnings',
    [text('Kind'), text('About'), text('Message')],
    items.map(({ severe, about, message }) => [severe ? 'No result' : 'Warning', about, withoutFlags(message)]),
    { notes: items.length ? [] : ['There are none.'] },
  );
}
