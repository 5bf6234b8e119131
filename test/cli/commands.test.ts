import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { expectClose } from '../support/assertions';
import { fixture } from '../support/data';
import { CLI, quantail, SAMPLE, sheetsOf, tableIn, tempFile } from '../support/files';

const [A, B, COUNTS_A, COUNTS_B] = ['a', 'b', 'a-counts', 'b-counts'].map((name) =>
  fixture(`greek-motor/company-${name}.csv`),
);

describe('inspect', () => {
  it('lists the triangles as JSON', () => {
    const [triangle] = quantail('inspect', A, '--json').json.triangles;
    expect(triangle).toMatchObject({ name: 'company-a', basis: 'incremental' });
    expect([triangle.origins[0], triangle.developments.length, triangle.latest.slice(-2)]).toEqual([
      '2007',
      10,
      [74_472 + 118_886, 43_281],
    ]);
  });

  it.each(['xlsx', 'csv'])('writes them as .%s on another basis, and reads them back', (extension) => {
    const out = tempFile(`out.${extension}`);
    quantail('inspect', SAMPLE, '--to', 'cumulative', '--out', out);
    const essence = (file) =>
      quantail('inspect', file, '--json').json.triangles.map(({ name, latest, premiums, counts }) => ({
        name,
        latest,
        premiums,
        counts,
      }));
    expect(essence(out)).toEqual(essence(SAMPLE));
  });
});

describe('reserve', () => {
  it('gives chain ladder and the individual fit at the default levels', () => {
    const { status, json } = quantail('reserve', A, '--json', '--no-rearrange');
    const [triangle] = json.triangles;
    expect([status, triangle.longitudinal, triangle.individual.map(({ quantile }) => quantile)]).toEqual([
      0,
      undefined,
      [0.5, 0.6, 0.75, 0.9, 0.95, 0.995],
    ]);
    expectClose(
      triangle,
      {
        'chain-ladder': { total: 1_624_725 },
        individual: { 0: { total: 1_636_237, range: [1_529_119, 1_756_380], saturated: false } },
      },
      0,
      0.5,
    );
    expect(json.warnings).toContainEqual(expect.objectContaining({ code: 'saturated', message: expect.any(String) }));
  });

  it('gives the same longitudinal fit from paired CSV files as from the sample workbook', () => {
    const totals = (...args) =>
      quantail('reserve', ...args, '--json').json.triangles.map(({ longitudinal }) =>
        longitudinal.map(({ total }) => total),
      );
    expectClose(
      totals(
        A,
        B,
        '--counts',
        `${COUNTS_A},${COUNTS_B}`,
        '--exposure',
        'counts',
        '--level',
        'shared',
        '--cluster',
        'triangle',
      ),
      totals(SAMPLE, '--published'),
    );
  });

  it('prints tables, with warnings on standard error', () => {
    const { stdout, stderr } = quantail('reserve', A, '--compare');
    expect(stdout).toMatch(/Mean +1,624,725[^]*Percentage total/);
    expect(stderr).toContain('saturated');
  });

  it('writes a report in which names stay text', () => {
    const out = tempFile('report.xlsx');
    expect(quantail('reserve', tempFile('named.csv', `=1+1\n${readFileSync(A, 'utf8')}`), '--out', out).status).toBe(0);
    const sheets = sheetsOf(readFileSync(out));
    expect(Object.keys(sheets)).toEqual(
      expect.arrayContaining(['Inputs', 'Settings', 'Reserves', 'Comparison', 'Risk margin', 'Warnings']),
    );
    expect(tableIn(sheets.Lines, 'Triangles')[1][0]).toBe('=1+1');
    expectClose(
      tableIn(sheets.Reserves, '=1+1: reserve by level').find((row) => row[0] === 'Mean')[1],
      1_624_725,
      0,
      0.5,
    );
  });

  it('prints what it can and exits with 1 when a figure that was asked for fails', () => {
    const { status, json, stderr } = quantail('reserve', A, '--method', 'chain-ladder,longitudinal', '--json');
    expect([status, json.errors[0].code, 'chain-ladder' in json.triangles[0]]).toEqual([1, 'cannot-stack', true]);
    expect(stderr).toContain('two or more triangles');
  });
});

it('margin follows the formula, year by year', () => {
  const { triangles, portfolio } = quantail('margin', A, B, '--coc', '0.05', '--rate', '0.02', '--json').json;
  for (const { scr, riskMargin } of [...triangles, portfolio])
    expectClose(
      riskMargin,
      scr.reduce((total, capital, t) => total + (0.05 * capital) / 1.02 ** (t + 1), 0),
    );
  expectClose(portfolio.bestEstimate, triangles[0].bestEstimate + triangles[1].bestEstimate);
});

describe('exit status', () => {
  it.each([
    [[]],
    [['frobnicate']],
    [['reserve']],
    [['reserve', A, '--quantiles', '75']],
    [['reserve', A, '--method', 'magic']],
    [['margin', A, '--coc', '6']],
    [['reserve', A, '--out', 'x.docx']],
    [['inspect', A, '--cumulative', '--incremental']],
    [['inspect', A, '--range', 'B4']],
  ])('is 2 for bad usage: %j', (args) => {
    expect(quantail(...args)).toMatchObject({ status: 2, stdout: '' });
  });

  it.each([
    [() => ['reserve', 'absent.csv'], /absent\.csv cannot be read: there is no such file/],
    [
      () => ['reserve', tempFile('bad.csv', readFileSync(A, 'utf8').replace('120641', 'oops'))],
      /bad\.csv, cell D3: "oops" is not a number/,
    ],
    [() => ['inspect', tempFile('words.csv', 'just,some\nwords,here\n')], /No triangle was found in .*words\.csv/],
    [() => ['reserve', A, B, '--counts', COUNTS_A], /--counts gives 1 triangle/],
    [() => ['inspect', A, '--out', A], /is one of the input files/],
  ])('is 1 for bad input, with one line that names it', (args, message) => {
    const { status, stdout, stderr } = quantail(...args());
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([1, '', 1]);
    expect(stderr).toMatch(message);
  });
});

describe('serve', () => {
  let server;
  let port;
  beforeAll(async () => {
    server = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
    port = await new Promise((resolve) =>
      server.stdout.once('data', (line) => resolve(/127\.0\.0\.1:(\d+)/.exec(line)[1])),
    );
  });
  afterAll(() => server.kill());
  const get = (path, options = {}) =>
    new Promise((resolve, reject) =>
      request({ host: '127.0.0.1', port, path, ...options }, (reply) => resolve(reply.resume()))
        .on('error', reject)
        .end(),
    );

  it('hands out the app under its content policy', async () => {
    const { statusCode, headers } = await get('/');
    expect([statusCode, headers['content-security-policy']]).toEqual([
      200,
      expect.stringContaining("default-src 'none'"),
    ]);
  });

  it('hands out nothing else', async () => {
    const replies = await Promise.all([
      get('/../cli/quantail.js'),
      get('/%2e%2e/%2e%2e/package.json'),
      get('/%'),
      get('/', { method: 'POST' }),
      get('/', { headers: { host: 'other.test' } }),
    ]);
    expect(replies.map(({ statusCode }) => statusCode)).toEqual([404, 404, 404, 405, 403]);
  });

  it('says so when its port is taken', () =>
    expect(quantail('serve', '--port', port)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Port ${port} cannot be used`),
    }));
});
