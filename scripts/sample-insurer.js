// Writes the simulated four-line insurer in assets/, at two year ends. One seed gives the same figures every time.
import { resolve } from 'node:path';
import { argv } from 'node:process';
import { pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';

const [SEED, FIRST_ORIGIN, YEAR_ENDS, AGES] = [2025, 2016, [2025, 2026], 25];

/**
 * Amounts are in thousands of euros. A claim's cost is paid along a Weibull curve with this `scale` and `shape`, and is
 * reported with the mean delay `delay`. `adequacy` is the share of what reported claims will still cost that is reserved.
 */
const LINES = [
  {
    name: 'Motor',
    premium: 61_000,
    growth: 0.05,
    lossRatio: 0.74,
    scale: 2,
    shape: 1.05,
    delay: 0.4,
    cost: 4.1,
    adequacy: 0.88,
    noise: 0.08,
    retained: 0.8,
  },
  {
    name: 'Property',
    premium: 38_000,
    growth: 0.04,
    lossRatio: 0.58,
    scale: 1.1,
    shape: 0.95,
    delay: 0.3,
    cost: 6.5,
    adequacy: 0.92,
    noise: 0.14,
    retained: 0.65,
  },
  {
    name: 'Liability',
    premium: 22_000,
    growth: 0.06,
    lossRatio: 0.66,
    scale: 3.9,
    shape: 1.6,
    delay: 1.1,
    cost: 19,
    adequacy: 0.8,
    noise: 0.16,
    retained: 0.7,
  },
  {
    name: 'Marine',
    premium: 9_500,
    growth: 0.02,
    lossRatio: 0.69,
    scale: 1.9,
    shape: 1.15,
    delay: 0.6,
    cost: 24,
    adequacy: 0.85,
    noise: 0.2,
    retained: 0.5,
  },
];

const VIEWS = {
  paid: 'Gross paid claims',
  incurred: 'Gross incurred claims',
  net: 'Net paid claims',
  counts: 'Reported claim counts',
};

const sum = (values) => values.reduce((a, b) => a + b, 0);
const range = (n) => Array.from({ length: n }, (_, i) => i);
const running = (row) => row.map((_, j) => sum(row.slice(0, j + 1)));

/** Lognormal factors with mean 1, from Park and Miller's generator and the Box-Muller transform. */
function noiseFrom(seed) {
  let state = seed;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return (sd) => Math.exp(sd * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) - (sd * sd) / 2);
}

/** Every origin to its ultimate, so that the two year ends are cuts of one history. */
function simulate() {
  const noise = noiseFrom(SEED);
  const origins = range(YEAR_ENDS.at(-1) - FIRST_ORIGIN + 1);
  const inflation = range(origins.length + AGES).map(() => noise(0.025));
  return LINES.map((line) => {
    const paidBy = (age) => 1 - Math.exp(-((age / line.scale) ** line.shape));
    const reportedBy = (age) => 1 - Math.exp(-age / line.delay);
    const rows = origins.map((r) => {
      const premium = Math.round(line.premium * (1 + line.growth) ** r * noise(0.02));
      const ultimate = premium * line.lossRatio * noise(line.noise / 2);
      // Late payments are few, and so vary more.
      const payments = range(AGES).map((j) =>
        Math.round(ultimate * (paidBy(j + 1) - paidBy(j)) * noise(line.noise * (1 + j / 4)) * inflation[r + j]),
      );
      const claims = (ultimate / (line.cost * 1.03 ** r)) * noise(0.03);
      const paid = running(payments);
      return {
        premium,
        paid,
        incurred: paid.map(
          (amount, j) =>
            amount + Math.round((paid.at(-1) - amount) * reportedBy(j + 1) * line.adequacy * noise(line.noise / 2)),
        ),
        // A quota share, and an excess-of-loss treaty that takes more of the later, larger payments.
        net: running(
          payments.map((amount, j) => Math.round(amount * line.retained * Math.min(1, (1 - 0.015 * j) * noise(0.02)))),
        ),
        counts: running(range(AGES).map((j) => Math.round(claims * (reportedBy(j + 1) - reportedBy(j)) * noise(0.06)))),
      };
    });
    return { name: line.name, rows };
  });
}

function totalOf(lines) {
  const added = (r, view) => lines[0].rows[r][view].map((_, j) => sum(lines.map(({ rows }) => rows[r][view][j])));
  const rows = lines[0].rows.map((_, r) => ({
    premium: sum(lines.map((line) => line.rows[r].premium)),
    ...Object.fromEntries(Object.keys(VIEWS).map((view) => [view, added(r, view)])),
  }));
  return { name: 'Total', rows };
}

export function sampleWorkbook(yearEnd) {
  const workbook = new ExcelJS.Workbook();
  const size = yearEnd - FIRST_ORIGIN + 1;
  const lines = simulate();
  for (const { name, rows } of [...lines, totalOf(lines)]) {
    const sheet = workbook.addWorksheet(name, { views: [{ showGridLines: false }] });
    sheet.columns = range(size + 2).map((column) => ({ width: column === 0 || column > size ? 16 : 10 }));
    sheet.addRow([`Simulated insurer: ${name}, as at 31 December ${yearEnd} (EUR 000)`]).font = {
      bold: true,
      size: 13,
    };
    for (const [view, title] of Object.entries(VIEWS)) {
      const beside = (cell) => (view === 'paid' ? [cell] : []);
      sheet.addRow([]);
      sheet.addRow([title]).font = { bold: true };
      sheet
        .addRow(['Accident year', ...range(size).map((j) => 12 * (j + 1)), ...beside('Earned premium')])
        .eachCell((cell) => {
          cell.border = { bottom: { style: 'thin' } };
          cell.alignment = { horizontal: 'right' };
        });
      for (const r of range(size)) {
        const cells = range(size).map((j) => (r + j < size ? rows[r][view][j] : null));
        sheet
          .addRow([FIRST_ORIGIN + r, ...cells, ...beside(rows[r].premium)])
          .eachCell((cell, column) => column > 1 && (cell.numFmt = '#,##0'));
      }
    }
  }
  return workbook;
}

if (import.meta.url === pathToFileURL(argv[1] ?? '').href)
  for (const yearEnd of YEAR_ENDS)
    await sampleWorkbook(yearEnd).xlsx.writeFile(
      resolve(import.meta.dirname, `../assets/sample-insurer-${yearEnd}.xlsx`),
    );
