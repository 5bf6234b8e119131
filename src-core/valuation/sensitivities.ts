import { PLACEHOLDER_RATE } from '../capital/settings';
import { attempt, InputError } from '../common/problems';
import { percent } from '../common/words';
import type { Project } from '../project/project';
import { tailOf } from '../reserving/chain-ladder/tail';
import { run, type Results } from './run';
import type { Margin } from './run-margin';
import type { Settings } from './settings';

export interface Scenario {
  label: string;
  /** The portfolio's margin, or why there is none. */
  outcome: Margin | string;
}

/** The portfolio's margin for a changed project, reusing the fits that the change leaves alone. */
export function marginAfter(project: Project, previous?: Results): Margin | string {
  const results = attempt(() => run(project, ['margin'], { previous }));
  return results instanceof InputError ? results.message : (results.margin?.portfolio ?? results.errors[0].message);
}

/** The margin with one assumption moved at a time. */
export function sensitivities(results: Results): Scenario[] {
  const { project, valuation, analysis } = results;
  const { margin } = project.settings;
  const withMargin = (changes: Partial<Settings['margin']>): Project => ({
    ...project,
    settings: { ...project.settings, margin: { ...margin, ...changes } },
  });
  const signed = (shift: number): string => `${shift > 0 ? 'up' : 'down'} by ${percent(Math.abs(shift))}`;
  const longerTail = (shift: number): Project => ({
    ...project,
    lines: project.lines.map((line, i) => ({
      ...line,
      selection: {
        ...line.selection,
        tail: { ...line.selection.tail, curve: 'given', factor: tailOf(analysis, i).factor * (1 + shift) },
      },
    })),
  });
  const changes: [string, Project][] = [
    ...[0.01, -0.01].map((shift): [string, Project] => [
      `Rates ${signed(shift)}`,
      withMargin({
        rate: (margin.rate ?? PLACEHOLDER_RATE) + shift,
        curve: margin.curve && { ...margin.curve, rates: margin.curve.rates.map((rate) => rate + shift) },
      }),
    ]),
    ...[0.01, -0.01].map((shift): [string, Project] => [
      `Cost of capital ${signed(shift)}`,
      withMargin({ rules: { ...margin.rules, costOfCapital: valuation.rules.costOfCapital + shift } }),
    ]),
    ...[0.01, 0.05].map((shift): [string, Project] => [`Tail factor ${signed(shift)}`, longerTail(shift)]),
  ];
  return changes.map(([label, changed]) => ({ label, outcome: marginAfter(changed, results) }));
}
