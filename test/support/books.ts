import { Random } from '../../src-core/numerics/random';
import { csv, workbook } from './importing';

// Random books of business, written as actuaries keep them: each line several times over.

const VIEWS = [
  'paid',
  'incurred',
  'case',
  'net',
  'ceded',
  'counts',
  'increments',
  'thousands',
  'average',
  'ratio',
  'projection',
  'lastYear',
];

/** Each language has a word for every view, in the order of VIEWS, then for the total. The last is known to nobody. */
const LANGUAGES = {
  english:
    'Paid claims|Incurred claims|Case reserves|Net paid claims|Ceded paid claims|Reported claim counts|Incremental paid|Paid, in thousands|Average cost|Paid to incurred ratio|Projected payments|Paid a year ago|Total',
  german:
    'Zahlungen|Schadenaufwand|Einzelschadenreserven|Zahlungen netto|Zahlungen zediert|Schadenanzahl|Zahlungen inkrementell|Zahlungen in Tsd|Durchschnittsschaden|Zahlungsquote|Prognose|Vorjahr|Gesamt',
  french:
    'Règlements|Charges|PSAP|Règlements nets|Règlements cédés|Nombre de sinistres|Règlements décumulés|Règlements en milliers|Coûts moyens|Taux de règlement|Triangle complété|Exercice précédent|Ensemble',
  finnish:
    'Maksetut korvaukset|Sattuneet vahingot|Vahinkokohtaiset varaukset|Omalla vastuulla|Jälleenvakuuttajien osuus|Vahinkojen lukumäärä|Vuosittaiset suoritukset|Tuhansina|Keskivahinko|Suhdeluku|Ennuste|Edellinen vuosi|Yhteensä',
  unknown: 'Zorbu|Kwelm|Drivol|Hanzi|Olpex|Tunqa|Vesk|Yarrob|Wimbo|Jexil|Fulgo|Brask|Qorvat',
};
const KNOWN_LINES = ['Motor', 'Property', 'Liability', 'Marine', 'Workers comp'];
const OTHER_LINES = ['Aldra', 'Bexley', 'Corvus', 'Dunmore', 'Elgin'];
export const LAYOUTS = [
  'a sheet a line',
  'a sheet a view',
  'a sheet a triangle',
  'one sheet',
  'a column a view',
  'a column of types',
];

const total = (values) => values.reduce((a, b) => a + b, 0);
const cellwise = (rows, change) => rows.map((row, r) => row.map((value, j) => change(value, r, j)));
const increments = (rows) => cellwise(rows, (value, r, j) => value - (rows[r][j - 1] ?? 0));
const running = (rows) => cellwise(rows, (_, r, j) => total(rows[r].slice(0, j + 1)));

/** Volume-weighted chain ladder, written apart from the product's. */
export function completed(rows) {
  const square = rows.map((row) => [...row]);
  for (let j = 1; j < rows[0].length; j++) {
    const known = rows.filter((row) => row.length > j);
    const factor = total(known.map((row) => row[j])) / total(known.map((row) => row[j - 1]));
    for (const row of square) row[j] ??= row[j - 1] * factor;
  }
  return square;
}

export const reserveOf = (rows) => total(completed(rows).map((row, r) => row.at(-1) - rows[r].at(-1)));

/** One line's gross, net and counted claims. `shocks` are the calendar effects that the lines of a book share. */
function simulate(random, size, shocks, round) {
  const between = (low, high) => low + (high - low) * random.uniform();
  const noise = (sd) => Math.exp(sd * random.normal());
  const [volume, speed, shape, sd, growth] = [
    10 ** between(4.3, 6.3),
    between(0.12, 0.4) * size,
    between(0.9, 1.7),
    between(0.05, 0.3),
    between(0.97, 1.1),
  ];
  const paidBy = (age) => 1 - Math.exp(-((age / speed) ** shape));
  const levels = Array.from({ length: size }, (_, r) => volume * growth ** r * noise(0.1));
  const future = levels.map((level, r) =>
    Array.from({ length: 2 * size }, (_, j) => level * (paidBy(j + 1) - paidBy(j)) * noise(sd) * shocks[r + j]),
  );
  const upper = (rows) => rows.map((row, r) => row.slice(0, size - r));
  const steps = cellwise(upper(future), round);
  const paid = cellwise(running(steps), round);
  const [adequacy, reporting] = [between(0.6, 1.15), between(0.3, 1.2)];
  const reported = (j) => 1 - Math.exp(-(j + 1) / reporting);
  const balance = cellwise(paid, (_, r, j) =>
    round(total(future[r].slice(j + 1)) * adequacy * reported(j) * noise(0.08)),
  );
  const treaty = Math.floor(3 * random.uniform());
  const retained = levels.map(() => between(0.6, 0.9));
  const keep = (r) =>
    [retained[0], retained[r], random.uniform() < 0.25 ? between(0.5, 1) : 1][treaty] - (treaty === 2 ? 0.02 : 0);
  const net = cellwise(running(cellwise(steps, (value, r) => value * keep(r))), round);
  const claims = levels.map((level) => (level / between(300, 340)) * noise(0.05));
  return {
    paid,
    case: balance,
    incurred: cellwise(paid, (value, r, j) => round(value + balance[r][j])),
    net,
    ceded: cellwise(paid, (value, r, j) => round(value - net[r][j])),
    counts: running(
      cellwise(
        paid,
        (_, r, j) => Math.round(claims[r] * (reported(j) - (j ? reported(j - 1) : 0)) * noise(0.1)) + Number(j === 0),
      ),
    ),
  };
}

function viewOf(line, view, round) {
  const { paid, incurred, counts } = line;
  const derived = {
    increments: () => cellwise(increments(paid), round),
    thousands: () => cellwise(paid, (value) => Math.round(value) / 1000),
    average: () => cellwise(paid, (value, r, j) => Math.round((100 * value) / counts[r][j]) / 100),
    ratio: () => cellwise(paid, (value, r, j) => value / incurred[r][j]),
    projection: () => completed(paid),
    lastYear: () => paid.slice(0, -1).map((row) => row.slice(0, -1)),
  };
  return line[view] ?? derived[view]();
}

/** A file, the sum of its lines' paid chain-ladder reserves, and how it was made. */
export function randomBook(seed) {
  const random = new Random(seed, 7);
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const chance = (p) => random.uniform() < p;
  const shuffled = (items) =>
    items
      .map((item) => [random.uniform(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);

  const size = pick([6, 8, 10, 12]);
  const round = pick([Math.round, (value) => Math.round(100 * value) / 100]);
  const shocks = Array.from({ length: 3 * size }, () => Math.exp(0.04 * random.normal()));
  const [layout, language, naming] = [
    pick(LAYOUTS),
    pick([...Object.keys(LANGUAGES), 'none']),
    pick(['known', 'known', 'other', 'none']),
  ];
  const long = layout.startsWith('a column');
  const names = shuffled(naming === 'known' ? KNOWN_LINES : OTHER_LINES).slice(0, pick([1, 2, 3, 4]));
  const lines = names.map((name) => ({ name, ...simulate(random, size, shocks, (value) => round(value)) }));
  const expected = total(lines.map(({ paid }) => reserveOf(paid)));

  const words = (LANGUAGES[language] ?? '').split('|');
  const hasTotal = lines.length > 1 && chance(0.4);
  if (hasTotal) {
    const summed = (view) => cellwise(lines[0].paid, (_, r, j) => round(total(lines.map((line) => line[view][r][j]))));
    const views = Object.fromEntries(VIEWS.slice(0, 6).map((view) => [view, summed(view)]));
    lines.splice(pick([0, lines.length]), 0, { name: words.at(-1) || 'Qorvat', ...views });
  }
  const extras = VIEWS.slice(1, long ? 10 : undefined).filter(() => chance(0.25));
  const views = chance(0.7) ? ['paid', ...extras] : shuffled(['paid', ...extras]);
  // A long table needs some heading, and sheets need names.
  const word = (view) =>
    words[VIEWS.indexOf(view)] || (long ? `v${String.fromCharCode(97 + VIEWS.indexOf(view))}` : '');
  const nameOf = (line) => (naming === 'none' && !long ? '' : line.name);
  const everyView = long || chance(0.6);
  const triangles = lines.flatMap((line) =>
    views
      .filter((view) => view === 'paid' || everyView || chance(0.6))
      .map((view) => ({ line, view, rows: viewOf(line, view, (value) => round(value)) })),
  );

  const block = (title, { rows }) => [
    ...(title ? [[title]] : []),
    ['Accident year', ...rows[0].map((_, j) => 12 * (j + 1))],
    ...rows.map((row, r) => [2010 + r, ...row]),
    [],
    [],
  ];
  const both = ({ line, view }) => [nameOf(line), word(view)].filter(Boolean).join(' - ');
  const sheets = (groups, name, title) =>
    workbook(
      Object.fromEntries(
        groups
          .filter(({ length }) => length)
          .map((own, i) => [
            name(own[0], i).slice(0, 31) || `Sheet${i + 1}`,
            own.flatMap((one) => block(title(one), one)),
          ]),
      ),
    );
  const cells = (line) =>
    line.paid.flatMap((row, r) => row.map((_, j) => ({ r, j, keys: [line.name, 2010 + r, j + 1] })));
  const rowsOf = (line, view) => triangles.find((one) => one.line === line && one.view === view).rows;
  const content = {
    'a sheet a line': () =>
      sheets(
        lines.map((line) => triangles.filter((one) => one.line === line)),
        ({ line }) => nameOf(line),
        ({ view }) => word(view),
      ),
    'a sheet a view': () =>
      sheets(
        views.map((view) => triangles.filter((one) => one.view === view)),
        ({ view }) => word(view),
        ({ line }) => nameOf(line),
      ),
    'a sheet a triangle': () =>
      sheets(
        triangles.map((one) => [one]),
        () => '',
        both,
      ),
    'one sheet': () => sheets([triangles], () => 'Triangles', both),
    'a column a view': () =>
      csv([
        ['Line', 'Accident year', 'Development', ...views.map(word)],
        ...lines.flatMap((line) =>
          cells(line).map(({ r, j, keys }) => [...keys, ...views.map((view) => rowsOf(line, view)[r][j])]),
        ),
      ]),
    'a column of types': () =>
      csv([
        ['Line', 'Accident year', 'Development', 'Type', 'Amount'],
        ...triangles.flatMap(({ line, view, rows }) =>
          cells(line).map(({ r, j, keys }) => [...keys, word(view), rows[r][j]]),
        ),
      ]),
  }[layout]();
  const about = {
    seed,
    layout,
    language,
    naming,
    size,
    lines: lines.map(({ name }) => name).join(),
    views: views.join(),
  };
  return { content, name: long ? 'book.csv' : 'book.xlsx', expected, about };
}
