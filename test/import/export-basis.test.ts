import { expect, it } from 'vitest';
import { forExport } from '../../src-core/import/export-basis';
import { BASE, parseRows, triangleOf } from '../support/data';

it('a missing running total is exported as two missing increments, with a warning', () => {
  const { triangle, warnings } = forExport(triangleOf('100 _ 165 170 / 110 170 185 / 120 175 / 130'), 'incremental');
  expect(triangle.values).toEqual(parseRows('100 _ _ 5 / 110 60 15 / 120 55 / 130'));
  expect(warnings).toEqual([{ code: 'missing-cell', message: expect.stringContaining('Export it as cumulative') }]);
});

it('a whole triangle is exported on the other basis with no warning', () => {
  expect(forExport(triangleOf(BASE), 'incremental')).toMatchObject({
    triangle: { basis: 'incremental', values: parseRows('100 50 15 5 / 110 60 15 / 120 55 / 130') },
    warnings: [],
  });
});
