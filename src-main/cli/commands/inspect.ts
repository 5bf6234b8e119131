import { Command } from 'commander';
import { attempt, InputError } from '../../../src-core/common/problems';
import { delimitedText, lineGrid } from '../../../src-core/import/export';
import { lineForExport } from '../../../src-core/import/export-basis';
import { heldAs, linesOf, openQuestions, unusedOf } from '../../../src-core/import/lines/build';
import { questionMessage } from '../../../src-core/import/triangles/found';
import { checkLine } from '../../../src-core/line/checks';
import { isEmpty, isMoney, leadOf, type Line } from '../../../src-core/line/line';
import { mapRoles, measureOf, ROLES } from '../../../src-core/line/roles';
import { table, text, type Block } from '../../../src-core/report/model';
import { inventory, lineTable, unusedTable } from '../../../src-core/report/sections/lines';
import { latest } from '../../../src-core/triangle/basis';
import { valuationDate } from '../../../src-core/triangle/calendar';
import { checkTriangle } from '../../../src-core/triangle/checks';
import { describeSource, grainName, type Basis } from '../../../src-core/triangle/triangle';
import { withOptions } from '../analysis';
import { choice } from '../arguments';
import { extensionOf, outputOptions, print, writeOutput, type OutputFlags } from '../output';
import { readingOptions, survey, withSideFiles, type ReadFlags } from '../reading';

/** Past this many triangles, text output lists them without their guesses. */
const DETAILED = 30;

export function inspectCommand(): Command {
  const command = new Command('inspect')
    .description('list the triangles and lines in files, with every guess made in reading them')
    .argument('<file...>', 'workbooks or delimited text');
  const convert = choice('--to <basis>', 'the basis on which --out writes the triangles', [
    'cumulative',
    'incremental',
  ]).helpGroup('Output:');
  return withOptions(command, [...outputOptions(['xlsx', 'csv']), convert, ...readingOptions()]).action(inspect);
}

async function inspect(files: string[], flags: ReadFlags & OutputFlags & { to?: Basis }): Promise<void> {
  const { findings, mapping } = await survey(files, flags);
  const asked = mapping.triangles
    .map((assignment, i) => ({
      assignment,
      found: findings.found[i],
      questions: assignment.role ? openQuestions(findings.found[i], assignment) : [],
    }))
    .filter(({ assignment }) => assignment.role ?? !flags.triangle);
  const open = asked.flatMap(({ found, questions }) =>
    questions.map((question) => ({ code: question.code, message: questionMessage(found, question) })),
  );
  const settled = asked.filter(({ questions }) => questions.length === 0);
  if (settled.length === 0) throw new InputError(open[0].code, open[0].message);

  const built = mapping.lines.flatMap((line) => {
    const outcome = attempt(() => linesOf(findings, { ...mapping, lines: [line] }));
    return outcome instanceof InputError ? [] : outcome;
  });
  const lines = await withSideFiles(built, flags);
  const byName = new Map(lines.map((line) => [line.name, line]));
  const listed = settled.map(({ assignment, found }) => {
    const triangle = heldAs(found, { ...assignment, factor: 1 });
    const line = byName.get(assignment.line ?? '');
    const { role } = assignment;
    const leads = line !== undefined && leadOf(line).role === role;
    return {
      triangle,
      found,
      assignment,
      line,
      leads,
      checks: checkTriangle(triangle, role ? measureOf(role) : found.measure),
    };
  });
  const written = flags.out ? lines.map((line) => lineForExport(line, flags.to)) : [];
  if (flags.out)
    await exportLines(
      flags.out,
      files,
      written.map(({ line }) => line),
    );

  const details = ({ triangle, found, assignment: { line, role, reason }, checks }: (typeof listed)[number]): Block =>
    table(
      triangle.name,
      [text('What'), text('Taken as'), text('Because')],
      [
        ['Role', role ? `${ROLES[role].label}, of ${line}` : 'not used', reason],
        ...found.guesses.map((guess) => [guess.topic, guess.value, guess.reason]),
      ],
      {
        notes: [
          ...checks.slice(0, 5).map(({ message }) => message),
          ...(checks.length > 5 ? [`${checks.length - 5} more checks are in the JSON.`] : []),
        ],
      },
    );
  print(flags, {
    json: () => ({
      triangles: listed.map(
        ({ triangle, found, assignment: { role, reason, sameAs, ...assignment }, line, leads, checks }) => {
          const projected = role !== undefined && ['paid', 'incurred'].includes(ROLES[role].measure);
          const twin = sameAs && findings.found.find(({ id }) => id === sameAs);
          return {
            name: triangle.name,
            line: assignment.line,
            role,
            reason,
            origins: triangle.origins,
            developments: triangle.developments,
            basis: triangle.basis,
            latest: latest(triangle),
            values: triangle.values,
            ages: triangle.ages,
            originGrain: grainName(triangle.originGrain),
            developmentGrain: grainName(triangle.developmentGrain),
            valuationDate: valuationDate(triangle),
            measure: role ? ROLES[role].measure : found.measure,
            premiums: (leads ? line?.figures.premiums : undefined) ?? found.figures.premiums,
            counts: projected ? line?.triangles.reported?.name : undefined,
            used: projected || leads,
            sameAs: twin ? describeSource(twin.source) : undefined,
            source: triangle.source,
            guesses: found.guesses,
            checks,
          };
        },
      ),
      lines: mapping.lines.map(({ name, place, currency, unit, originKind, segment, doubt, reason }) => {
        const line = byName.get(name);
        const inPortfolio = place === 'portfolio' && (!line || (isMoney(line) && !isEmpty(line)));
        const triangles = line && mapRoles(line.triangles, (triangle) => triangle.name);
        return {
          name,
          inPortfolio,
          place,
          reason,
          doubt: doubt ?? undefined,
          currency,
          unit,
          originKind,
          segment,
          triangles,
        };
      }),
      skipped: findings.skipped.map(({ source, code, message }) => ({ source, code, message })),
    }),
    blocks: () => [
      lineTable(lines),
      inventory(lines),
      ...unusedTable(flags.triangle ? [] : unusedOf(findings, mapping)),
      ...(listed.length <= DETAILED ? listed.map(details) : []),
    ],
    warnings: [
      ...listed.flatMap(({ triangle, found }) =>
        found.warnings.map((warning) => ({ ...warning, triangle: triangle.name })),
      ),
      ...open,
      ...written.flatMap(({ warnings }) => warnings),
      ...mapping.lines.flatMap(({ name, doubt, warnings }) =>
        [...(doubt ? [{ code: 'lines-unsettled', message: doubt }] : []), ...warnings].map((warning) => ({
          ...warning,
          line: name,
        })),
      ),
      ...lines.flatMap((line) => checkLine(line).map((warning) => ({ ...warning, line: line.name }))),
      ...findings.skipped
        .filter(({ fault }) => fault)
        .map(({ code, message }) => ({ code, message: `Not read: ${message}` })),
    ],
    errors: [],
  });
}

function exportLines(path: string, inputs: string[], lines: readonly Line[]): Promise<void> {
  const sheets = lines.map((line) => ({ name: line.name, grid: lineGrid(line) }));
  return writeOutput(path, inputs, () =>
    extensionOf(path) === 'csv'
      ? `\ufeff${delimitedText(
          sheets.flatMap(({ grid }, i) => (i ? [[], ...grid] : grid)),
          ',',
        )}`
      : import('../../../src-core/report/write/excel').then(({ gridWorkbook }) => gridWorkbook(sheets)),
  );
}
