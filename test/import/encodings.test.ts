import { expect, it } from 'vitest';
import { readBook } from '../../src-core/import/bytes/book';
import { findTriangles } from '../../src-core/import/triangles/find';
import { csv, find } from '../support/importing';
import { ROWS, table } from './grids';

/** JavaScript can only decode code pages, so each character's bytes are found by decoding them all. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const bytesOf = new Map();
  for (let first = 0xff; first >= 0x80; first--) {
    for (let second = 0x40; second < 0xff; second++)
      bytesOf.set(decoder.decode(Uint8Array.of(first, second)), [first, second]);
    bytesOf.set(decoder.decode(Uint8Array.of(first)), [first]);
  }
  return Uint8Array.from([...text].flatMap((letter) => (letter < '\x80' ? letter.charCodeAt(0) : bytesOf.get(letter))));
}

const NAMES = {
  'windows-1252': [
    'Schäden',
    'Dégâts à domicile',
    'Daños',
    'Indemnizações',
    'Responsabilità',
    'Motor £',
    'Søforsikring',
  ],
  'windows-1250': ['Wypłaty', 'Odpowiedzialność cywilna', 'Pojištění vozidel', 'Gépjármű felelősség'],
  'windows-1251': ['Выплаты', 'ОСАГО', 'Страхование имущества', 'Каско', 'Збитки від пожежі'],
  'windows-1253': ['Πληρωμές', 'Αστική ευθύνη', 'Πυρός', 'ΚΛΑΔΟΣ ΑΥΤΟΚΙΝΗΤΩΝ'],
  'windows-1254': ['Yangın', 'Ödenmiş hasar', 'Sağlık'],
  gbk: ['车险已决赔款', '责任险', '企业财产保险'],
  shift_jis: ['自動車保険', '支払保険金', '火災', 'ペット保険'],
  'euc-kr': ['자동차보험', '지급보험금', '화재'],
};

it.each(Object.entries(NAMES).flatMap(([encoding, names]) => names.map((name) => [name, encoding])))(
  '%s is known to be in %s',
  async (name, encoding) => {
    const [{ triangle, guesses }] = (await find(encoded(csv([[name], ...table()]), encoding))).found;
    expect([triangle.name, triangle.values]).toEqual([name, ROWS]);
    expect(guesses).toContainEqual(expect.objectContaining({ topic: 'Encoding', value: encoding }));
  },
);

it('an encoding that is given overrides the guess', async () => {
  const book = await readBook(encoded(csv([['汽車保險'], ...table()]), 'big5'), 'a.csv', undefined, 'big5');
  expect(findTriangles(book).found[0].triangle.name).toBe('汽車保險');
});
