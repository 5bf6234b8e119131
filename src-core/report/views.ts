import type { Warning } from '../common/problems';
import type { Part, Results } from '../project/run';
import { MARGIN } from '../project/run-margin';
import type { Block } from './model';
import { noticesOf } from './notices';
import { coefficientTables, criteriaTable, differenceTable, residualCharts } from './sections/fit';
import { marginByYear, marginSummary } from './sections/margin';
import { reserveCurve } from './sections/reserve-curve';
import { byOriginTable, byYearTable, portfolioSummary, reserveSummary, type OriginMeasure } from './sections/reserves';

/** What the user has picked on screen. */
export interface Focus {
  line: number;
  level: number;
  measure: OriginMeasure;
}

/** One page of the app: what must be computed for it, and its blocks. */
export interface View {
  parts: Part[];
  blocks(results: Results, focus: Focus): Block[];
}

const several = ({ project }: Results): boolean => project.lines.length > 1;

function aboutLine(results: Results, line: number, test: (warning: Warning) => boolean = () => true): Block {
  const { name } = results.project.lines[line].triangle;
  return noticesOf(results, (warning) => (warning.triangle ?? name) === name && test(warning));
}

export const VIEWS = {
  reserves: {
    parts: ['reserves'],
    blocks: (results, { line }) => [
      reserveSummary(results, line),
      reserveCurve(results, line),
      aboutLine(results, line),
      ...(several(results) ? [portfolioSummary(results)] : []),
    ],
  },
  origins: {
    parts: ['reserves'],
    blocks: (results, { line, measure }) => [
      byOriginTable(results, line, measure) ?? {
        kind: 'prose',
        title: 'No premiums',
        paragraphs: ['Loss ratios need a premium for each origin. Type or paste them in the Data view.'],
      },
      byYearTable(results, line),
      aboutLine(results, line),
    ],
  },
  fit: {
    parts: ['reserves', 'comparison'],
    blocks(results, { line, level }) {
      const own = results.comparison?.triangles[line] ?? {};
      if (Object.keys(own).length === 0)
        return [
          {
            kind: 'prose',
            title: 'No quantile fit',
            paragraphs: ['This page needs a result from the individual or the longitudinal method.'],
          },
          aboutLine(results, line),
        ];
      return [
        criteriaTable(results, results.project.lines[line].triangle.name, own),
        ...residualCharts(results, line, level),
        ...(several(results)
          ? [criteriaTable(results, 'All triangles', results.comparison?.all ?? {}), ...differenceTable(results)]
          : []),
        ...coefficientTables(results, line),
      ];
    },
  },
  margin: {
    parts: ['margin'],
    blocks: (results, { line }) => [
      marginSummary(results),
      noticesOf(results, ({ method }) => method === MARGIN),
      ...marginByYear(results, line),
      ...(several(results) ? marginByYear(results, undefined) : []),
    ],
  },
} satisfies Record<string, View>;

export type ViewId = keyof typeof VIEWS;
