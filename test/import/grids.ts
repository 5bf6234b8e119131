import { knownTotal, latest } from '../../src-core/triangle/basis';
import { parseRows } from '../support/data';
import { csv, padded, workbook } from '../support/importing';

export const ROWS = parseRows('1000 1800 2150 2300 2350 / 1100 2050 2400 2580 / 1250 2200 2650 / 1300 2450 / 1450');
export const STEPS = parseRows('1000 800 350 150 50 / 1100 950 350 180 / 1250 950 450 / 1300 1150 / 1450');
export const YEARS = [2019, 2020, 2021, 2022, 2023];
export const PREMIUMS = [3300, 3500, 3800, 4100, 4400];
export const table = ({ rows = ROWS, origins = YEARS, header = [1, 2, 3, 4, 5], corner = 'Origin' } = {}) => [
  [corner, ...header],
  ...rows.map((row, r) => [origins[r], ...row]),
];
export const withFuture = (filler) => ROWS.map((row) => padded(row, 5, filler));
export const edited = (grid, row, column, value) =>
  grid.map((cells, r) => (r === row ? Object.assign([...cells], { [column]: value }) : cells));
export const calendar = (rows, header = YEARS) =>
  table({ header, rows: rows.map((row, r) => [...Array(r).fill(undefined), ...row]) });

export const FORMATS = [
  ['workbook', workbook],
  ['CSV', csv],
];

export const toDate = ({ triangle }) => knownTotal(latest(triangle));
export const codes = (notes) => notes.map(({ code }) => code);
export const times = (rows, factor) => rows.map((row) => row.map((value) => factor * value));
/** The rows of a long table: one for each cell, from its origin, its development and its value. */
export const records = (rows, make) => rows.flatMap((row, r) => row.map((value, j) => make(r, j, value)));
