import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sampleWorkbook } from '../../scripts/sample-insurer';
import { sum } from '../../src-core/numerics/arrays';
import { expectClose } from '../support/assertions';
import { reserveOf } from '../support/books';
import { fixture, hasReference, referenceFile, ROOT } from '../support/data';
import { quantail, sheetsOf, tableIn, tempFile } from '../support/files';
import { codes } from '../support/run';

const sample = (year) => join(ROOT, `assets/sample-insurer-${year}.xlsx`);
const LINES = ['Motor', 'Property', 'Liability', 'Marine'];

/** The chain-ladder reserve of one block of each line's sheet, from the cells alone. */
function reservesIn(path, title, names = LINES) {
  const sheets = sheetsOf(readFileSync(path));
  return names.map((name) => {
    const [heading, ...rows] = tableIn(sheets[name], title);
    const width = heading.filter((cell) => typeof cell === 'number').length;
    return reserveOf(rows.map((row, r) => row.slice(1, width + 1 - r)));
  });
}

describe('the simulated insurer', () => {
  it.each([2025, 2026])('of %i is what its script writes', async (year) =>
    expect(sheetsOf(await sampleWorkbook(year).xlsx.writeBuffer())).toEqual(sheetsOf(readFileSync(sample(year)))),
  );

  it('is four lines and a total, gross and net', () => {
    const { lines, selected } = quantail('reserve', sample(2025), '--json').json;
    const [gross, net] = ['Gross paid claims', 'Net paid claims'].map((title) => reservesIn(sample(2025), title));
    expect(lines.map(({ name, inPortfolio }) => [name, inPortfolio])).toEqual([
      ...LINES.map((name) => [name, true]),
      ['Total', false],
    ]);
    expectClose(selected, { reserve: sum(gross), net: { reserve: sum(net) }, currency: 'EUR', unit: 1000 });
    expectClose(
      lines.slice(0, 4),
      gross.map((reserve) => ({ reserve, 'chain-ladder': { total: reserve } })),
    );
  });

  it('states its money in the workbook and the PDF', () => {
    const [workbook, pdf] = ['xlsx', 'pdf'].map((extension) => tempFile(`report.${extension}`));
    for (const out of [workbook, pdf])
      expect(quantail('margin', sample(2025), '--rate', '0', '--sims', '200', '--out', out).status).toBe(0);
    const { Summary } = sheetsOf(readFileSync(workbook));
    expect(Summary[1][0]).toContain('Amounts are in EUR thousands.');
    expectClose(tableIn(Summary, 'Best estimate, SCR and risk margin')[5].slice(0, 2), [
      'Portfolio',
      sum(reservesIn(sample(2025), 'Gross paid claims')),
    ]);
    if (spawnSync('pdftotext', ['-v']).status === 0)
      expect(execFileSync('pdftotext', ['-l', '2', pdf, '-'], { encoding: 'utf8' }).split('\f').slice(0, 2)).toEqual([
        expect.stringContaining('Amounts are in EUR thousands.'),
        expect.stringContaining('In EUR thousands'),
      ]);
  });

  it('keeps its mapping a year later', () => {
    const project = tempFile('close.quantail');
    const flags = [
      '--merge',
      'Property=Fire',
      '--assign',
      'Net paid claims (Motor)=none',
      '--place',
      'Marine=benchmark',
      '--pool',
      'Fire=short',
    ];
    quantail('reserve', sample(2025), ...flags, '--out', project);
    const { lines, selected, change } = quantail('run', project, '--roll-forward', sample(2026), '--json').json;
    expect(lines.map(({ name, place, net }) => [name, place, Boolean(net)])).toEqual([
      ['Motor', 'portfolio', false],
      ['Fire', 'portfolio', true],
      ['Liability', 'portfolio', true],
      ['Marine', 'benchmark', true],
      ['Total', 'total', true],
    ]);
    expectClose(selected.reserve, sum(reservesIn(sample(2026), 'Gross paid claims', LINES.slice(0, 3))));
    expectClose(change.triangles[1].reserve[0].amount, reservesIn(sample(2025), 'Gross paid claims')[1]);
  });

  it('is exported as the same lines', () => {
    const out = tempFile('lines.xlsx');
    quantail('inspect', sample(2025), '--to', 'incremental', '--out', out);
    const figures = (path) => quantail('reserve', path, '--method', 'chain-ladder', '--json').json.lines;
    expectClose(figures(out), figures(sample(2025)));
  });

  it('takes a list with a value for each line in the portfolio, or for each triangle', () => {
    const tails = (list) =>
      quantail('reserve', sample(2025), '--method', 'chain-ladder', '--tail', list, '--json').json.triangles.map(
        (one) => one['chain-ladder'].tail,
      );
    const each = Array.from({ length: 15 }, (_, i) => 1 + i / 100);
    expect(tails(each.join())).toEqual(each);
    expect(tails('1.1,1.2,1.3,1.4').filter((_, i) => i % 3 === 0)).toEqual([1.1, 1.2, 1.3, 1.4, 1]);
    expect(tails('Marine=1.4').slice(8, 13)).toEqual([1, 1.4, 1.4, 1.4, 1]);
  });
});

describe('a project of format version 1', () => {
  const released = JSON.parse(readFileSync(fixture('projects/version-1-figures.json'), 'utf8'));
  const run = (name, ...flags) => quantail('run', fixture(`projects/${name}.quantail`), '--json', ...flags).json;

  const corrected = JSON.parse(readFileSync(fixture('projects/version-1-corrected.json'), 'utf8'));
  const figuresOf = ({ triangles, margin, change }) => {
    const ofMargin = ({ bestEstimate, scr, riskMargin }) => ({ bestEstimate, scr: scr[0], riskMargin });
    return {
      triangles: margin.triangles.map((own, i) => ({
        name: triangles[i].name,
        chainLadder: triangles[i]['chain-ladder'].total,
        individual: triangles[i].individual?.[0].total,
        longitudinal: triangles[i].longitudinal?.[0].total,
        ...ofMargin(own),
      })),
      portfolio: ofMargin(margin.portfolio),
      change: change?.riskMargin.map(({ amount }) => amount),
    };
  };
  const notices = ({ warnings }) => warnings.filter(({ code }) => code === 'quantiles-corrected');

  it('version-1-views gives the figures that its release gave, but for the sorting of quantiles, and says so', () => {
    const results = run('version-1-views');
    const { triangles, ...rest } = released['version-1-views'];
    // The release sorted both fits across the levels on display. The longitudinal median is now its own fit.
    const own = JSON.parse(readFileSync(fixture('projects/version-1-views-own-fits.json'), 'utf8'));
    expectClose(
      results.triangles.map(({ individual, longitudinal }) => ({
        individual: individual[0].unsortedTotal,
        longitudinal: longitudinal[0].total,
      })),
      own,
    );
    expectClose(
      figuresOf(results),
      { ...rest, triangles: triangles.map(({ individual: _, longitudinal: __, ...kept }) => kept) },
      1e-9,
      1e-6,
    );
    expect(notices(results).map(({ line, message }) => [line, message.includes('risk margin')])).toEqual([
      [undefined, false],
    ]);
  });

  it('version-1 keeps its best estimate, takes its quantile spread from the curve, and says so', () => {
    const results = run('version-1');
    const { triangles, portfolio } = released['version-1'];
    const total = (close, key) => sum(corrected[close].map((line) => line[key]));
    const figures = figuresOf(results);
    expectClose(
      figures,
      {
        triangles: triangles.map((old, i) => ({ ...old, ...corrected.now[i] })),
        portfolio: { ...portfolio, scr: total('now', 'scr'), riskMargin: total('now', 'riskMargin') },
      },
      1e-9,
      1e-3,
    );
    const [opening, closing] = ['previous', 'now'].map((close) => total(close, 'riskMargin'));
    // A year on, the margin has earned 1% and paid for the first year's capital.
    const runOff = 0.01 * opening - 0.06 * total('previous', 'scr');
    expectClose(figures.change, [opening, runOff, closing - opening - runOff, 0, 0, 0, closing], 1e-9, 1e-3);
    expect(notices(results).map(({ message }) => message)).toEqual([expect.stringContaining('SCR and risk margin')]);
  });

  const edited = (edit) => {
    const project = JSON.parse(readFileSync(fixture('projects/version-1.quantail'), 'utf8'));
    edit(project);
    const path = tempFile('edited.quantail');
    writeFileSync(path, JSON.stringify(project));
    return quantail('run', path, '--json').json;
  };

  it('that selected the individual median keeps its best estimate', () => {
    const results = edited(({ lines: [line] }) => {
      line.blends = [{ origins: line.triangle.origins, weights: { individual: 1 }, reason: '' }];
    });
    // What the release of format version 1 gives for this file.
    expectClose(results.margin.triangles[0].bestEstimate, 1_797_608.4662617);
    expect(notices(results).map(({ message }) => message)).toEqual([expect.stringContaining('sorting is turned off')]);
  });

  it('that left its fits unsorted has nothing to be told', () => {
    const results = edited(({ settings, previous }) => (settings.rearrange = previous.settings.rearrange = false));
    expect(notices(results)).toEqual([]);
  });

  it('is offered a regrouping only where it adds views of one book', () => {
    expect(codes(run('version-1').warnings)).not.toContain('regroup');
    expect(codes(run('version-1-views').warnings).filter((code) => code === 'regroup')).toHaveLength(11);
  });

  it('once regrouped, has the lines of a fresh import and keeps its choices', () => {
    const { lines, selected, warnings } = run('version-1-views', '--regroup');
    const fresh = quantail('reserve', sample(2025), '--latest', '5', '--json').json;
    expect(lines.map(({ name, inPortfolio }) => [name, inPortfolio])).toEqual(
      fresh.lines.map(({ name, inPortfolio }) => [name, inPortfolio]),
    );
    expectClose(selected, { ...fresh.selected, currency: null, unit: 1 });
    expect(codes(warnings)).not.toContain('regroup');
  });
});

describe.skipIf(!hasReference)('real books', () => {
  const acme = referenceFile('data/book/acme-2025.xlsx');

  it('acme-2025.xlsx has four lines in the portfolio, for the reserve and the margin alike', () => {
    const { status, json } = quantail('reserve', acme, '--json');
    const held = json.lines.filter(({ inPortfolio }) => inPortfolio);
    expect([
      status,
      held.map(({ name, individual, longitudinal }) => [
        name,
        individual.quantiles.length,
        longitudinal.quantiles.length,
      ]),
    ]).toEqual([0, ['Motor', 'Fleet', 'Workers comp', 'Liability'].map((name) => [name, 6, 6])]);
    expectClose(json.selected, { reserve: 1_072_820.17, currency: 'EUR', unit: 1000 }, 0, 0.005);
    const margin = quantail('margin', acme, '--json').json;
    expect(margin.triangles.map(({ line }) => line)).toEqual(held.map(({ name }) => name));
    expectClose(margin.portfolio.bestEstimate, 1_051_498, 0, 0.5);
  });

  it("each currency takes its own curve from EIOPA's workbook", () => {
    const folder = referenceFile('data/eiopa');
    const curve = join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.xlsx')),
    );
    const bestEstimates = (...flags) =>
      quantail('margin', fixture('cases/24-currencies.xlsx'), '--curve', curve, '--json', ...flags).json.triangles.map(
        (one) => one.bestEstimate,
      );
    const alone = (name, currency) =>
      bestEstimates('--triangle', name, '--line-currency', 'USD', '--currency', currency)[0];
    expectClose(bestEstimates('--fx', 'HUF=0.0025'), [alone('Germany', 'EUR'), alone('Hungary', 'Hungary')]);
    expect(alone('Hungary', 'Hungary')).toBeLessThan(0.99 * alone('Hungary', 'EUR'));
  });

  it.each([
    ['workers-comp.xlsx', 2, 729_910.32],
    ['liquidation.xlsx', 2, 3_003_966_831.57],
    ['text-amounts.xlsx', 1, 10_105_461],
    ['ten-lines-long.csv', 9, 160_987],
    ['quarterly.csv', 1, 12_895],
  ])('%s has %i lines, and its total is that of their paid triangles', (name, count, paidOfOne) => {
    const path = referenceFile('data/field', name);
    const { status, json } = quantail('reserve', path, '--json');
    expect([status, json.lines.length, json.lines.some(({ paid }) => Math.abs(paid - paidOfOne) < 0.005)]).toEqual([
      0,
      count,
      true,
    ]);
    const paid = json.triangles.filter(({ role }) => role === 'paid');
    expectClose([json.selected.reserve, paid.length], [sum(paid.map((one) => one['chain-ladder'].total)), count]);
  });
});
