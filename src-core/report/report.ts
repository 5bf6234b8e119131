import { list } from '../common/words';
import type { Results } from '../project/run';
import { valuationDate } from '../triangle/calendar';
import { table, text, type Block, type Report } from './model';
import { noticesOf } from './notices';
import { coefficientTables, criteriaTable, differenceTable } from './sections/fit';
import { marginByYear, marginSummary } from './sections/margin';
import { reserveCurve } from './sections/reserve-curve';
import {
  byOriginTable,
  byYearTable,
  MEASURES,
  portfolioSummary,
  reserveSummary,
  type OriginMeasure,
} from './sections/reserves';
import { settingsTables } from './sections/settings';
import { inventory, triangleTable } from './sections/triangle';
import { withoutFlags } from './wording';

/** The whole analysis, from results that hold every part. */
export function buildReport(results: Results): Report {
  const triangles = results.project.lines.map(({ triangle }) => triangle);
  const each = (blocks: (line: number) => (Block | undefined)[]): Block[] =>
    triangles.flatMap((_, line) => blocks(line)).filter((block) => block !== undefined);
  const together = (blocks: () => Block[]): Block[] => (triangles.length > 1 ? blocks() : []);
  const dates = [...new Set(triangles.flatMap((triangle) => valuationDate(triangle) ?? []))];
  const notices = noticesOf(results).items;
  return {
    title: 'Reserves and risk margin',
    subtitle: dates.length ? `Valued at ${list(dates)}` : 'The triangles carry no valuation date',
    sections: [
      {
        title: 'Reserves',
        blocks: [
          ...together(() => [portfolioSummary(results)]),
          ...each((line) => [
            reserveSummary(results, line),
            reserveCurve(results, line),
            ...(Object.keys(MEASURES) as OriginMeasure[]).map((measure) => byOriginTable(results, line, measure)),
            byYearTable(results, line),
          ]),
        ],
      },
      {
        title: 'Comparison',
        blocks: [
          ...together(() => [
            criteriaTable(results, 'All triangles', results.comparison?.all ?? {}),
            ...differenceTable(results),
          ]),
          ...each((line) => [
            criteriaTable(results, triangles[line].name, results.comparison?.triangles[line] ?? {}),
            ...coefficientTables(results, line).slice(line === 0 ? 0 : 1),
          ]),
        ],
      },
      {
        title: 'Risk margin',
        blocks: [
          marginSummary(results),
          ...together(() => marginByYear(results, undefined)),
          ...each((line) => marginByYear(results, line)),
        ],
      },
      {
        title: 'Inputs',
        blocks: [
          inventory(triangles),
          ...each((line) => {
            const { counts, name } = triangles[line];
            return [
              triangleTable(triangles[line]),
              counts &&
                triangleTable({ ...counts, measure: 'counts' }, counts.basis, `${name}: ${counts.basis} claim counts`),
            ];
          }),
        ],
      },
      { title: 'Settings', blocks: settingsTables(results) },
      {
        title: 'Warnings',
        blocks: [
          table(
            'Warnings',
            [text('Kind'), text('About'), text('Message')],
            notices.map(({ severe, about, message }) => [
              severe ? 'No result' : 'Warning',
              about,
              withoutFlags(message),
            ]),
            { notes: notices.length ? [] : ['There are none.'] },
          ),
        ],
      },
    ],
  };
}
