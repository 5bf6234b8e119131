import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { indices, sum } from '../../src-core/numerics/arrays';
import { Random } from '../../src-core/numerics/random';
import { lognormalTriangle } from '../../test/support/generators';
import { resultOf } from '../../test/support/run';
import { CLI, command, requireClose, timed, type Case } from '../case';

/** An incremental n x n triangle as a CSV file. Past 40 periods they are months. */
export function triangleFile(folder: string, n: number): string {
  const origin = (r: number): string =>
    n > 40 ? `${1990 + Math.floor(r / 12)}-${String((r % 12) + 1).padStart(2, '0')}` : String(1980 + r);
  const rows = lognormalTriangle(n, 1).values.map((row, r) => [origin(r), ...row].join());
  writeFileSync(join(folder, 'incremental.csv'), `origin,${indices(n).map((j) => j + 1)}\n${rows.join('\n')}\n`);
  return join(folder, 'incremental.csv');
}

const reserve = (n: number, times?: number): Case => ({
  name: `quantail reserve on a ${n} x ${n} CSV, whole process`,
  target: { times },
  run(folder) {
    const args = ['reserve', triangleFile(folder, n), '--json'];
    const { ms, answer } = timed(() => spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8' }).stdout);
    requireClose(
      [JSON.parse(answer).triangles[0]['chain-ladder'].total],
      [resultOf('chain-ladder', lognormalTriangle(n, 1)).total],
      1e-9,
    );
    const peer = () => ({
      ms: timed(() => spawnSync('Rscript', ['-e', 'library(quantreg)'])).ms,
      solver: 'loading quantreg',
      answer: [],
    });
    return { ms, peakMb: command(folder, ...args).peakMb, peer };
  },
});

const transactions = (rows: number, target?: Case['target']): Case => ({
  name: `quantail inspect on ${rows.toLocaleString('en-GB')} transactions`,
  target,
  run(folder) {
    const [file, random] = [join(folder, 'claims.csv'), new Random(1)];
    const date = (day: number): string => new Date(Date.UTC(2015, 0, 1 + day)).toISOString().slice(0, 10);
    let total = 0;
    writeFileSync(file, 'claim,line,accident_date,payment_date,paid\n');
    for (let done = 0; done < rows; done += 10_000) {
      const lines = indices(10_000).map((i) => {
        const [accident, cents] = [random.below(3653), 1 + random.below(500_000)];
        total += cents / 100;
        return `C${done + i},${['Motor', 'Fire', 'Liability'][i % 3]},${date(accident)},${date(accident + random.below(3653 - accident))},${(cents / 100).toFixed(2)}\n`;
      });
      appendFileSync(file, lines.join(''));
    }
    const result = command(folder, 'inspect', file, '--json');
    requireClose([sum(JSON.parse(result.stdout).triangles.flatMap(({ latest }) => latest))], [total], 1e-9);
    return result;
  },
});

const lines = (heading: string, n: number, line: (i: number) => string): string =>
  `${heading}\n${indices(n).map(line).join('\n')}\n`;

/** Each writes a file just past the limit that it is named after. */
const PAST_LIMIT: Record<string, (file: string) => void> = {
  '200 MB a file': (file) => (writeFileSync(file, 'a,b\n'), truncateSync(file, 201 * 2 ** 20)),
  '1 GB unpacked'(file) {
    const zip = Buffer.from(
      zipSync({ 'xl/workbook.xml': new Uint8Array(3e6), '[Content_Types].xml': strToU8('<x/>') }),
    );
    zip.writeUInt32LE(2 ** 31, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    writeFileSync(file, zip);
  },
  '5 million rows': (file) => writeFileSync(file, `origin,development,paid\n${'2020,1,5\n'.repeat(5_000_100)}`),
  '600 periods a side': (file) =>
    writeFileSync(
      file,
      lines('origin,development,paid', 1400, (i) => `${2020 + (i % 2)},${(i >> 1) + 1},${i}`),
    ),
  '10,000 triangles': (file) =>
    writeFileSync(
      file,
      lines(
        'company,origin,development,paid',
        30_300,
        (i) => `c${Math.floor(i / 3)},${['2020,1', '2020,2', '2021,1'][i % 3]},${i + 1}`,
      ),
    ),
};

const refusal = ([limit, write]: [string, (file: string) => void]): Case => ({
  name: `Refusing a file past ${limit}`,
  target: { ms: 2000 },
  run(folder) {
    const file = join(folder, limit.includes('unpacked') ? 'big.xlsx' : 'big.csv');
    write(file);
    const result = command(folder, 'inspect', file);
    if (result.status !== 1 || !result.stderr.includes(limit))
      throw new Error(`It was not refused by name: ${result.stderr}`);
    return result;
  },
});

const SQUARES = join(process.env.QUANTAIL_REFERENCE ?? '', 'data/cas/squares.csv');
const backtest: Case = {
  name: 'quantail backtest of the predictive model, 89 squares',
  target: { ms: 30_000 },
  run(folder) {
    const result = command(folder, 'backtest', SQUARES, '--value', 'paid', '--method', 'predictive', '--json');
    requireClose([JSON.parse(result.stdout).cases.length], [89], 0);
    return result;
  },
};

export const COMMAND_CASES = [
  reserve(10, 3),
  reserve(32),
  transactions(100_000),
  transactions(1_000_000, { ms: 10_000, mb: 1024 }),
  transactions(4_000_000),
  ...Object.entries(PAST_LIMIT).map(refusal),
  ...(existsSync(SQUARES) ? [backtest] : []),
];
