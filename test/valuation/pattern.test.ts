import { expect, it } from 'vitest';
import { linkRatiosOf } from '../../src-core/reserving/chain-ladder/link-ratios';
import { run } from '../../src-core/valuation/run';
import { selectedPattern } from '../../src-core/valuation/workings/pattern';
import { expectClose } from '../support/assertions';
import { triangleOf } from '../support/data';
import { projectWith, runWith } from '../support/run';

it('multiplies the selected factors and the tail into a pattern, beside those of the last close', () => {
  const previous = projectWith([triangleOf('100 200 / 100')], { tail: { factor: 1.5 } });
  const project = projectWith([triangleOf('100 200 250 / 100 120 / 90')], { tail: { factor: 1.25, years: 2 } });
  expectClose(selectedPattern(run({ ...project, previous }, []), 0), {
    factors: [1.6, 1.25, 1.25],
    toUltimate: [2.5, 1.5625, 1.25],
    developed: [0.4, 0.64, 0.8],
    inTail: [0.9, 1],
    lastClose: [2, null, 1.5],
  });
});

it('averages the newest three and five ratios, whatever the rules select', () => {
  const rows = [9, 2, 3, 4, 5, 6].map((ratio, r) => `10 ${`${10 * ratio} `.repeat(6 - r).trim()}`);
  const { analysis } = runWith([triangleOf([...rows, '10'].join(' / '))], { selection: { latest: 1 } }, []);
  expect(linkRatiosOf(analysis.lines[0])[0]).toMatchObject({ recent: [5, 4], factor: 6 });
});
