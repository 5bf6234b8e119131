import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../support/assertions';
import { csvRows, fixture } from '../support/data';
import { convert, hasLibreOffice, quantail, sheetsOf, tableIn, tempFile } from '../support/files';
import { csvOf, policyRows } from '../support/policies';

const rows = policyRows();
const FILE = tempFile('policies.csv', csvOf(rows));
const priceOf = (file, ...flags) =>
  quantail('price', file, '--cost', 'cost', '--exposure', 'exposure', '--factors', 'zone,use', ...flags);
const price = (...flags) => priceOf(FILE, ...flags);

describe('price', () => {
  it('prints the tariff as JSON', () => {
    const { total, loading, classes, warnings } = price('--principle', 'expected-value', '--json').json;
    expectClose(loading, 0.3);
    expect([classes.length, classes[0].levels, warnings]).toEqual([6, { zone: 'A', use: 'private' }, []]);
    const premiumOf = (row) => classes.find(({ levels }) => levels.zone === row.zone && levels.use === row.use).premium;
    expectClose(
      total,
      rows.reduce((sum, row) => sum + row.exposure * premiumOf(row), 0),
    );
  });

  it('takes a total, and gives one result for one seed', () => {
    expectClose(price('--principle', 'wang', '--total', '500000', '--json').json.total, 500_000, 1e-7);
    const [a, b, c] = [1, 1, 2].map(
      (seed) => price('--total', 'bootstrap', '--sims', '200', '--seed', seed, '--json').json.total,
    );
    expect([a === b, a === c]).toEqual([true, false]);
  });

  it.skipIf(!hasLibreOffice)('reads the same policies from a workbook', () => {
    expect(priceOf(convert(FILE, 'xlsx').path, '--json').json.classes).toEqual(price('--json').json.classes);
  });

  it('reads them with semicolons and decimal commas', () => {
    const european = tempFile('policies.csv', csvOf(rows).replaceAll(',', ';').replaceAll('.', ','));
    expect(priceOf(european, '--json').json.classes).toEqual(price('--json').json.classes);
  });

  it('takes no policy for a row of totals', () => {
    const renamed = rows.map((row) => ({
      ...row,
      zone: `Sedan ${row.zone}`,
      use: row.use === 'work' ? 'total loss' : row.use,
    }));
    expectClose(priceOf(tempFile('renamed.csv', csvOf(renamed)), '--json').json.total, price('--json').json.total);
  });

  it.each(['x1,x2,x3,x4,x5', 'V1,V2,V3,V4,V5', 'Q1,Q2,Q3,Q4,Y1'])('reads columns headed %s', (headings) => {
    const [zone, use, exposure, , cost] = headings.split(',');
    const lines = rows.map((row) => [row.zone, row.use, row.exposure, 0, row.cost].join());
    const file = tempFile('numbered.csv', [headings, ...lines].join('\n'));
    const flags = ['--cost', cost, '--exposure', exposure, '--factors', `${zone},${use}`, '--json'];
    const premiums = ({ json }) => json.classes.map(({ premium }) => premium);
    expect(premiums(quantail('price', file, ...flags))).toEqual(premiums(price('--json')));
  });

  it.each([
    [['--level', '1'], 2, /Level must be a number from/],
    [['--level', '0'], 2, /Level must be a number from/],
    [['--principle', 'quantile', '--model', 'expectile'], 2, /needs one of the models/],
    [['--base', 'zone=Z'], 1, /zone has no level "Z".*A, B and C/],
    [['--merge', 'zone=A+Z'], 1, /zone has no level "Z" to merge/],
    [['--band', 'zone=1'], 1, /cannot be banded/],
    [['--factors', 'colour'], 1, /colour/],
  ])('refuses %j', (flags, status, message) => {
    const result = price(...flags);
    expect([result.status, result.stdout]).toEqual([status, '']);
    expect(result.stderr).toMatch(message);
  });

  it('saves a project that gives the same tariffs, a report, and prices for other policies', () => {
    const [project, report, priced] = ['t.quantail', 't.xlsx', 'priced.csv'].map((name) => tempFile(name));
    const { classes } = price('--principle', 'quantile,expectile', '--out', project, '--json').json;
    const others = tempFile('new.csv', 'use,zone,exposure\nwork,C,0.5\nprivate,A,1\n');
    expect(
      quantail('run', project, '--out', report, '--apply', others, '--priced', priced, '--json').json.classes,
    ).toEqual(classes);
    expectClose(
      csvRows(priced)
        .slice(1)
        .map((row) => Number(row[5])),
      [classes[5].premium / 2, classes[0].premium],
    );
    const table = tableIn(sheetsOf(readFileSync(report)).Tariffs, 'Premiums by class').slice(2);
    expectClose(
      table.map((row) => row[5]),
      classes.map(({ premium }) => premium),
    );
  });

  it('runs a project with tariffs of format version 1', () => {
    const { loading, classes } = quantail('run', fixture('projects/version-1-tariffs.quantail'), '--json').json;
    expectClose(loading, 0.3);
    expect(classes.map(({ levels }) => levels.zone)).toEqual(['A+B', 'A+B', 'C', 'C']);
  });
});

describe('study', () => {
  it('four-profiles: quantile regression fits where the spread differs, and the GLM does not', () => {
    const { results } = quantail('study', 'four-profiles', '--json').json;
    const later = results.filter(({ set }) => set > 1);
    expect(Math.min(...later.map(({ quantile }) => quantile.nse))).toBeGreaterThan(0.9);
    expect(Math.min(...later.map(({ glm }) => glm.nse))).toBeLessThan(-1);
  });

  it('tweedie: the published errors, within simulation error', () => {
    const { results } = quantail(
      'study',
      'tweedie',
      '--sims',
      '150',
      '--loadings',
      '0.1',
      '--calibration',
      'published',
      '--json',
    ).json;
    [403, 399, 384, 473].forEach((mse, i) => expectClose(results[i].mse, mse, 0, 3 * results[i].standardError));
  });
});
