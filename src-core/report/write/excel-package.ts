import type { Workbook } from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync, type Zippable } from 'fflate';

/** The order in which Excel writes a font's properties, and in which Microsoft's validator demands them. */
const FONT_ORDER = 'b i strike condense extend outline shadow u vertAlign sz color name family charset scheme'.split(
  ' ',
);
/** The most characters that a cell can hold. */
const LONGEST_TEXT = 32_767;

function orderedFont(properties: string): string {
  const rank = (element: string): number => FONT_ORDER.indexOf(element.slice(1).split(/[ /]/)[0]);
  return (properties.match(/<[^>]+>/g) ?? []).sort((a, b) => rank(a) - rank(b)).join('');
}

/** Takes and gives text as it stands in the XML, where `&amp;` is one character. */
function storableText(text: string): string {
  const characters = text.length > LONGEST_TEXT ? (text.match(/&\w+;|[^]/g) ?? []) : [];
  const fitted = characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join('')}…` : text;
  // XML forbids two characters that ExcelJS lets through. Excel reads _x0041_ as A, unless its underscore is escaped.
  return fitted.replace(/[\ufffe\uffff]/g, '\ufffd').replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
}

/** What ExcelJS writes against the rules of the format and has no option for, by the parts that hold it. */
const MENDS: { parts: RegExp; mend(xml: string): string }[] = [
  {
    // Only a twoCellAnchor may have this attribute. Excel offers a repair: github.com/exceljs/exceljs/issues/1083.
    parts: /^xl\/drawings\/drawing\d+\.xml$/,
    mend: (xml) => xml.replace(/(?<=<xdr:oneCellAnchor) editAs="\w+"/g, ''),
  },
  { parts: /^xl\/styles\.xml$/, mend: (xml) => xml.replace(/(?<=<font>).*?(?=<\/font>)/g, orderedFont) },
  {
    parts: /^xl\/(sharedStrings|comments\d+)\.xml$/,
    mend: (xml) => xml.replace(/(<t(?: [^>]*)?>)([^<]+)/g, (_, tag: string, text: string) => tag + storableText(text)),
  },
];

/** The bytes of an .xlsx file. */
export async function workbookBytes(workbook: Workbook): Promise<Uint8Array> {
  const stored = new Uint8Array(await workbook.xlsx.writeBuffer({ zip: { compression: 'STORE' } }));
  const mended: Zippable = {};
  for (const [name, bytes] of Object.entries(unzipSync(stored, { filter: ({ name }) => !name.endsWith('/') }))) {
    const needed = MENDS.find(({ parts }) => parts.test(name));
    mended[name] = needed ? strToU8(needed.mend(strFromU8(bytes))) : bytes;
  }
  return zipSync(mended);
}
