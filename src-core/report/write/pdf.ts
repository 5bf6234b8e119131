import pdfMake from 'pdfmake/build/pdfmake.js';
import fonts from 'pdfmake/build/vfs_fonts.js';
import type { Content } from 'pdfmake/interfaces';
import { chartSvg } from '../charts/engine';
import { formatValue, type NumberStyle } from '../format';
import type { Block, Chart, Report } from '../model';
import { describeAmounts, shortAmounts } from '../money';
import { inRoboto } from './fonts';
import { breakable, INK, pdfTables } from './pdf-tables';

/** A4 on its side, less the margins. */
const WIDTH = 842 - 2 * 42;

const heading = (text: string): Content => ({
  text: breakable(text),
  bold: true,
  fontSize: 9.5,
  margin: [0, 10, 0, 3],
});
const note = (text: string): Content => ({
  text: breakable(text),
  fontSize: 7.5,
  color: INK.faint,
  margin: [0, 2.5, 0, 0],
});

function chartContent(chart: Chart, style: NumberStyle, width: number): Content {
  // Drawn larger and scaled down, so that its type matches the tables'.
  const scale = 1.5;
  return {
    unbreakable: true,
    stack: [
      heading(chart.title),
      { svg: chartSvg(chart, style, scale * width, scale * 185), width },
      ...(chart.notes ?? []).map(note),
    ],
  };
}

function blockContent(block: Exclude<Block, Chart>, style: NumberStyle): Content[] {
  switch (block.kind) {
    case 'table':
      return [...pdfTables(block, style, WIDTH), ...(block.notes ?? []).map(note)];
    case 'prose':
      return [
        heading(block.title),
        ...block.paragraphs.map((text): Content => ({ text: breakable(text), margin: [0, 0, 140, 5] })),
      ];
    case 'notices':
      return block.items.map(({ severe, about, message }, i) => ({
        table: {
          widths: ['*'],
          body: [
            [
              {
                text: breakable(about ? `${about}. ${message}` : message),
                fontSize: 8,
                fillColor: severe ? INK.danger : INK.warning,
                margin: [5, 2, 5, 2],
              },
            ],
          ],
        },
        layout: 'noBorders',
        margin: [0, i === 0 ? 10 : 2, 0, 0],
      }));
    case 'figures': {
      const columns = block.items.map(({ label, value, format = 'amount' }) => ({
        stack: [note(label), { text: formatValue(value, format, style), fontSize: 16, bold: true }],
      }));
      return [{ unbreakable: true, stack: [heading(block.title), { columns }] }];
    }
  }
}

function sectionContent(blocks: readonly Block[], style: NumberStyle): Content[] {
  const content: Content[] = [];
  for (let i = 0; i < blocks.length; i++) {
    const [block, next] = [blocks[i], blocks[i + 1]];
    if (block.kind !== 'chart') content.push(...blockContent(block, style));
    else if (next?.kind !== 'chart') content.push(chartContent(block, style, 0.72 * WIDTH));
    else
      content.push({
        unbreakable: true,
        columnGap: 20,
        columns: [block, blocks[++i] as Chart].map((chart) => chartContent(chart, style, WIDTH / 2 - 10)),
      });
  }
  return content;
}

function cover(report: Report, style: NumberStyle): Content {
  const signature = (role: string): Content => ({
    margin: [0, 34, 0, 0],
    stack: [
      { canvas: [{ type: 'line', x1: 0, y1: 0, x2: 300, y2: 0, lineWidth: 0.5, lineColor: INK.faint }] },
      note(`${role}: name, signature and date`),
    ],
  });
  return {
    margin: [0, 50, 0, 0],
    columnGap: 50,
    columns: [
      {
        width: 430,
        stack: [
          { text: report.title, fontSize: 27, bold: true, color: INK.accent },
          { text: breakable(report.subtitle), fontSize: 13, margin: [0, 8, 0, 4] },
          {
            text: `Prepared with Quantail. ${describeAmounts(report.money, style)} A figure on amber has a warning.`,
            color: INK.faint,
            margin: [0, 0, 0, 110],
          },
          ...(report.signed ? ['Prepared by', 'Reviewed by', 'Approved by'].map(signature) : []),
        ],
      },
      {
        toc: { title: { text: 'Contents', bold: true, fontSize: 11, margin: [0, 8, 0, 6] }, textMargin: [0, 2, 0, 2] },
      },
    ],
  };
}

/** The report as a PDF, with its charts as vectors. */
export async function reportPdf(given: Report, style: NumberStyle): Promise<Uint8Array> {
  const report = inRoboto(given);
  const money = shortAmounts(report.money, style);
  pdfMake.addVirtualFileSystem(fonts);
  const document = pdfMake.createPdf({
    pageSize: 'A4',
    pageOrientation: 'landscape',
    pageMargins: [42, 36, 42, 44],
    info: { title: report.title, subject: report.subtitle, creator: 'Quantail' },
    defaultStyle: { fontSize: 9, color: INK.text },
    footer: (page, pages) =>
      page === 1
        ? ''
        : {
            margin: [42, 14, 42, 0],
            fontSize: 7.5,
            color: INK.faint,
            columns: [
              {
                text: `${`${report.title}. ${report.subtitle}`.slice(0, 130)}${money ? `. ${money}` : ''}`,
                width: '*',
              },
              { text: `${page} of ${pages}`, width: 60, alignment: 'right' },
            ],
          },
    content: [
      cover(report, style),
      ...report.sections.flatMap(({ title, blocks }, i): Content[] => [
        { text: `${i + 1}. ${title}`, fontSize: 15, bold: true, color: INK.accent, pageBreak: 'before', tocItem: true },
        ...sectionContent(blocks, style),
      ]),
    ],
  });
  return new Uint8Array(await document.getBuffer());
}
