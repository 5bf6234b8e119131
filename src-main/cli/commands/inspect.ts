import { Command } from 'commander';
import { InputError } from '../../../src-core/common/problems';
import { delimitedText, triangleGrid } from '../../../src-core/import/export';
import { forExport } from '../../../src-core/import/export-basis';
import { questionMessage, type Found } from '../../../src-core/import/triangles/found';
import { repeats } from '../../../src-core/import/lines/overlaps';
import { chosenLines } from '../../../src-core/import/lines/proposal';
import { table, text, type Block } from '../../../src-core/report/model';
import { inventory } from '../../../src-core/report/sections/triangle';
import { latest } from '../../../src-core/triangle/basis';
import { valuationDate } from '../../../src-core/triangle/calendar';
import { checkTriangle } from '../../../src-core/triangle/checks';
import { describeSource, grainName, type Basis, type Triangle } from '../../../src-core/triangle/triangle';
import { withOptions } from '../analysis';
import { choice } from '../arguments';
import { extensionOf, outputOptions, print, writeOutput, type OutputFlags } from '../output';
import { readingOptions, survey, type ReadFlags } from '../reading';

/** Past this many triangles, text output lists them without their guesses. */
const DETAILED = 30;

export function inspectCommand(): Command {
  const command = new Command('inspect')
    .description('list the triangles in files, with every guess made in reading them')
    .argument('<file...>', 'workbooks or delimited text');
  const convert = choice('--to <basis>', 'the basis on which --out writes the triangles', [
    'cumulative',
    'incremental',
  ]).helpGroup('Output:');
  return withOptions(command, [...outputOptions(['xlsx', 'csv']), convert, ...readingOptions()]).action(inspect);
}

async function inspect(files: string[], flags: ReadFlags & OutputFlags & { to?: Basis }): Promise<void> {
  const { findings, choices } = await survey(files, flags);
  const byId = new Map(findings.found.map((found) => [found.id, found]));
  const asked = choices
    .filter(({ use }) => use || !flags.triangle)
    .map((one) => ({ choice: one, found: byId.get(one.id) as Found }));
  const open = asked.flatMap(({ found }) =>
    found.questions.map((question) => ({ code: question.code, message: questionMessage(found, question) })),
  );
  const settled = asked.filter(({ found }) => found.questions.length === 0);
  if (settled.length === 0) throw new InputError(open[0].code, open[0].message);

  const again = repeats(settled.map(({ found }) => found));
  const listed = settled.map(({ choice: one, found }) => {
    const counts = byId.get(one.counts ?? '')?.questions.length === 0 ? one.counts : undefined;
    const own = { ...findings, found: [found, ...(counts ? [byId.get(counts) as Found] : [])] };
    const [{ triangle }] = chosenLines(own, [{ ...one, use: true, counts }]);
    return { triangle, found, one, checks: checkTriangle(triangle) };
  });
  const written = listed
    .filter(({ one }) => flags.out && one.use)
    .map(({ triangle }) => forExport(triangle, flags.to ?? triangle.basis));
  if (flags.out)
    await exportTriangles(
      flags.out,
      files,
      written.map(({ triangle }) => triangle),
    );

  const details = ({ triangle, found, one, checks }: (typeof listed)[number]): Block =>
    table(
      triangle.name,
      [text('What'), text('Taken as'), text('Because')],
      found.guesses.map(({ topic, value, reason }) => [topic, value, reason]),
      {
        notes: [
          ...(one.reason ? [`Not used as a line of business: ${one.reason}.`] : []),
          ...(triangle.counts ? [`Claim counts: ${triangle.counts.name}.`] : []),
          ...(one.premiums ? [`Premiums: ${one.premiums}.`] : []),
          ...checks.slice(0, 5).map(({ message }) => message),
          ...(checks.length > 5 ? [`${checks.length - 5} more checks are in the JSON.`] : []),
        ],
      },
    );
  print(flags, {
    json: () => ({
      triangles: listed.map(({ triangle, found, one, checks }) => ({
        name: triangle.name,
        origins: triangle.origins,
        developments: triangle.developments,
        basis: triangle.basis,
        latest: latest(triangle),
        values: triangle.values,
        ages: triangle.ages,
        originGrain: grainName(triangle.originGrain),
        developmentGrain: grainName(triangle.developmentGrain),
        valuationDate: valuationDate(triangle),
        measure: triangle.measure,
        premiums: triangle.premiums,
        counts: triangle.counts?.name,
        used: one.use,
        sameAs: again.has(found.id) ? describeSource((again.get(found.id) as Found).source) : undefined,
        source: triangle.source,
        guesses: found.guesses,
        checks,
      })),
      skipped: findings.skipped.map(({ source, code, message }) => ({ source, code, message })),
    }),
    blocks: () => [
      inventory(
        listed.map(({ triangle }) => triangle),
        true,
      ),
      ...(listed.length <= DETAILED ? listed.map(details) : []),
    ],
    warnings: [
      ...listed.flatMap(({ triangle, found }) =>
        found.warnings.map((warning) => ({ ...warning, triangle: triangle.name })),
      ),
      ...open,
      ...written.flatMap(({ warnings }) => warnings),
      ...findings.skipped
        .filter(({ fault }) => fault)
        .map(({ code, message }) => ({ code, message: `Not read: ${message}` })),
    ],
    errors: [],
  });
}

function exportTriangles(path: string, inputs: string[], triangles: Triangle[]): Promise<void> {
  const sheets = triangles.map((triangle) => ({ name: triangle.name, grid: triangleGrid(triangle) }));
  return writeOutput(path, inputs, () =>
    extensionOf(path) === 'csv'
      ? `\ufeff${delimitedText(
          sheets.flatMap(({ grid }, i) => (i ? [[], ...grid] : grid)),
          ',',
        )}`
      : import('../../../src-core/report/write/excel').then(({ gridWorkbook }) => gridWorkbook(sheets)),
  );
}
