import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src-core/common/problems';
import { knownTotal, latest } from '../../src-core/triangle/basis';
import { expectClose } from '../support/assertions';
import { fixture, greekPair, hasReference, referenceFile, ROOT } from '../support/data';
import { convert, hasLibreOffice, openpyxlPython, SAMPLE, tempFile } from '../support/files';
import { csv, find, read, readOne, workbook } from '../support/importing';
import { runWith } from '../support/run';

const essence = ({ values, premiums, basis, counts, originStarts }) => ({
  values,
  premiums,
  basis,
  originStarts,
  counts: counts?.values,
});
const expectSample = (triangles) => {
  expect(triangles.map(essence)).toEqual(greekPair().map(essence));
  expectClose(
    runWith(triangles, { methods: ['chain-ladder'] }).reserves.map((line) => line['chain-ladder'].total),
    [1_624_725, 1_901_888],
    0,
    0.5,
  );
};

describe('the sample', () => {
  it('holds the two Greek triangles with their counts and premiums', async () =>
    expectSample(await read(readFileSync(SAMPLE))));

  it.skipIf(!hasLibreOffice).each(['xls', 'ods', 'xlsx'])('is the same saved by LibreOffice as .%s', async (format) =>
    expectSample(await read(readFileSync(convert(SAMPLE, format).path))),
  );

  it.skipIf(!hasLibreOffice).each([false, true])(
    'is the same saved by LibreOffice as CSV (as shown: %s)',
    async (shown) => {
      const { out } = convert(
        SAMPLE,
        `csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,${shown},false,false,-1`,
      );
      const files = readdirSync(out)
        .filter((name) => name.includes('Company'))
        .sort();
      expectSample(await Promise.all(files.map((name) => readOne(readFileSync(join(out, name)), {}, name))));
    },
  );

  it.skipIf(!openpyxlPython)(
    'is the same saved by openpyxl with a chart, a comment, a table and a huge validation range',
    async () => {
      const path = tempFile('decorated.xlsx');
      const program = `
import sys, openpyxl
from openpyxl.chart import LineChart, Reference
from openpyxl.comments import Comment
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table
book = openpyxl.load_workbook(sys.argv[1])
sheet = book.worksheets[0]
chart = LineChart()
chart.add_data(Reference(sheet, min_col=2, max_col=11, min_row=4))
sheet.add_chart(chart, "N2")
sheet["C5"].comment = Comment("Checked", "Reserving")
sheet.add_table(Table(displayName="Paid", ref="A3:L13"))
rule = DataValidation(type="decimal", sqref="A1:XFD1048576")
sheet.add_data_validation(rule)
book.save(sys.argv[2])
sheet["C5"] = "=B5+1"
book.save(sys.argv[2] + ".formula")`;
      execFileSync(openpyxlPython, ['-c', program, SAMPLE, path]);
      expectSample(await read(readFileSync(path)));
      await expect(read(readFileSync(`${path}.formula`))).rejects.toThrow(
        /sheet Company A, cell C5: the formula =B5\+1 has no stored result/,
      );
    },
  );
});

it('the template reads with no question or warning', async () => {
  const triangle = await readOne(readFileSync(join(ROOT, 'assets/import-template.xlsx')));
  expect(triangle).toMatchObject({ name: 'My line of business', basis: 'cumulative', measure: 'paid', warned: [] });
  expect([latest(triangle), triangle.premiums[0], triangle.counts.values[4]]).toEqual([
    [2350, 2580, 2650, 2450, 1450],
    3300,
    [53],
  ]);
});

describe('delimited text', () => {
  const text = `Sinistres réglés €\n${readFileSync(fixture('greek-motor/company-a.csv'), 'utf8')}`;
  const utf16 = Buffer.from(text, 'utf16le');
  it.each([
    ['UTF-8 with a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ['UTF-16 with no mark, big-endian', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['semicolons, declared', `sep=;\n${text.replaceAll(',', ';')}`],
    ['tabs', text.replaceAll(',', '\t')],
    ['spaces after commas', text.replaceAll(',', ', ')],
    ['quotes round every field', text.replace(/[^,\n]+/g, '"$&"')],
  ])('in %s', async (_, content) => {
    expect(await readOne(content)).toMatchObject({
      name: 'Sinistres réglés €',
      values: greekPair()[0].values,
      premiums: greekPair()[0].premiums,
      warned: [],
    });
  });
});

describe.skipIf(!hasReference)('real working files', () => {
  it.each([
    ['workers-comp.xlsx', 'Base_Indem_Tri', 'B8:N20', 13, 13, 'cumulative', 890_330],
    ['workers-comp.xlsx', 'Base_Indem_Tri', 'S8:AE20', 13, 13, 'cumulative', 729_910.32],
    ['liquidation.xlsx', 'INGENEERING', 'C7:M17', 11, 11, 'incremental', 3_003_966_831.57],
    ['liquidation.xlsx', 'INGENEERING', 'C23:M33', 11, 11, 'incremental', 3_003_966_831.57],
    ['text-amounts.xlsx', 'Triangles', 'B4:K13', 10, 10, 'cumulative', 10_105_461],
    ['text-amounts.xlsx', 'Triangles', 'B19:K28', 10, 10, 'cumulative', 12_943_354],
    ['ten-lines-long.csv', undefined, 'RAA', 10, 10, 'incremental', 160_987],
    ['ten-lines-long.csv', undefined, 'GenIns', 10, 10, 'incremental', 34_358_090],
    ['quarterly.csv', undefined, 'paid', 12, 45, 'cumulative', 12_895],
    ['quarterly.csv', undefined, 'incurred', 12, 45, 'cumulative', 13_646],
  ])('%s %s %s', async (file, sheet, where, origins, developments, basis, total) => {
    const bytes = readFileSync(referenceFile('data/field', file));
    for (const options of sheet ? [{}, { sheet, range: where }] : [{}]) {
      const { triangle, questions } = (await find(bytes, options, file)).found.find(
        ({ source, segment }) => source.sheet === sheet && (segment ?? source.range) === where,
      );
      expect([triangle.origins.length, triangle.developments.length, triangle.basis, questions]).toEqual([
        origins,
        developments,
        basis,
        [],
      ]);
      expectClose(knownTotal(latest(triangle)), total, 0, 0.005);
    }
  });
});

describe('a damaged file', () => {
  const sample = readFileSync(SAMPLE);
  /** Either the same triangles, or one InputError that names the file. */
  const expectWholeOrRefused = async (bytes) => {
    const outcome = await read(bytes, {}, 'broken.xlsx').catch((error) => error);
    if (Array.isArray(outcome)) return expectSample(outcome);
    expect(outcome).toBeInstanceOf(InputError);
    expect(outcome.message).toMatch(/^[^\n]*broken\.xlsx[^\n]*$/);
  };

  it('that is cut short gets one clear message', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(sample.length - 1), (length) => expectWholeOrRefused(sample.subarray(0, length))),
    ));

  it('with a flipped bit never gives other numbers', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(sample.length - 1), fc.nat(7), (at, bit) =>
        expectWholeOrRefused(Uint8Array.from(sample).with(at, sample[at] ^ (1 << bit))),
      ),
      { numRuns: 300 },
    ));

  it('of random bytes gets one clear message', () =>
    fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 400 }), expectWholeOrRefused)));

  it('whose sheet stops in mid-row is refused', async () => {
    const parts = unzipSync(sample);
    const sheet = parts['xl/worksheets/sheet1.xml'];
    await expect(
      read(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': sheet.subarray(0, sheet.length >> 1) })),
    ).rejects.toThrow('damaged or cut short');
  });

  it('of text that stops in mid-row is never read in silence', async () => {
    const text = readFileSync(fixture('greek-motor/company-a.csv'), 'utf8');
    for (let length = 60; length < text.length - 9; length += 7) {
      const outcome = await read(text.slice(0, length)).catch((error) => error);
      expect(outcome instanceof InputError || outcome[0].warned.length > 0, `cut at ${length}`).toBe(true);
    }
  });
});

describe('input past a limit is refused by name', () => {
  const declaring = (size) => {
    const zip = Buffer.from(
      zipSync({ 'xl/workbook.xml': new Uint8Array(3_000_000), '[Content_Types].xml': strToU8('<x/>') }),
    );
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return zip;
  };
  const counted = (n) => Array.from({ length: n }, (_, i) => i + 1);
  it.each([
    ['200 MB a file', () => new Uint8Array(200 * 2 ** 20 + 1)],
    ['1 GB unpacked', () => declaring(2 ** 30 + 1)],
    ['1 GB unpacked', () => declaring(100)],
    ['512 MB of XML a sheet', () => declaring(2 ** 29 + 1)],
    ['5 million rows', () => `origin,dev,value\n${'1,1,1\n'.repeat(5_000_001)}`],
    [
      '600 periods a side',
      () => csv([['origin', 1, 2, 3], ...counted(601).map((r) => [r, 5, 8, 9].slice(0, 603 - r))]),
    ],
    [
      '600 periods a side',
      () =>
        csv([
          ['origin', ...counted(601)],
          ...[2001, 2002, 2003].map((year, r) => [year, ...counted(601 - 12 * r).map((n) => 17 * n)]),
        ]),
    ],
    [
      '10,000 triangles',
      () =>
        csv([
          ['lob', 'origin', 'dev', 'value'],
          ...counted(10_001).flatMap((k) => [
            [`S${k}`, 2020, 1, 5],
            [`S${k}`, 2020, 2, 8],
            [`S${k}`, 2021, 1, 6],
          ]),
        ]),
    ],
  ])('%s', (name, make) => expect(read(make())).rejects.toThrow(`past the limit of ${name}`));
});

it('a workbook with a password is refused by that cause', async () => {
  // An encrypted workbook is a compound file with these two streams.
  const container = XLSX.CFB.utils.cfb_new();
  XLSX.CFB.utils.cfb_add(container, '/EncryptionInfo', new Uint8Array(64));
  XLSX.CFB.utils.cfb_add(container, '/EncryptedPackage', new Uint8Array(4096));
  const bytes = new Uint8Array(XLSX.CFB.write(container, { type: 'buffer' }));
  await expect(read(bytes)).rejects.toThrow(/protected by a password/);
});

describe('an .xls with a password record', () => {
  const withRecord = (place) => {
    const container = XLSX.CFB.read(workbook([['a', 1]], { bookType: 'xls' }), { type: 'array' });
    const stream = Buffer.from(XLSX.CFB.find(container, 'Workbook').content);
    let at = 0;
    for (let n = 0; n < place; n++) at += 4 + stream.readUInt16LE(at + 2);
    const record = Buffer.from([0x2f, 0, 6, 0, 0, 0, 1, 2, 3, 4]);
    XLSX.CFB.utils.cfb_add(
      container,
      '/Workbook',
      Buffer.concat([stream.subarray(0, at), record, stream.subarray(at)]),
    );
    return new Uint8Array(XLSX.CFB.write(container, { type: 'buffer' }));
  };

  it('at its start is protected', () => expect(read(withRecord(1))).rejects.toThrow('protected by a password'));

  it('anywhere else is damaged', () => expect(read(withRecord(12))).rejects.toThrow('is damaged'));
});
