import { parseNumber } from '../../grid/numbers';
import type { Cell } from '../../grid/sheet';
import type { DecimalMark } from '../../options';
import { AS_GIVEN, type Notes } from '../found';

/** Gathers what a table's text shows about its decimal mark, which is then decided once for all of it. */
export class DecimalEvidence {
  private readonly votes = { point: 0, comma: 0 };
  private readonly example: Partial<Record<DecimalMark | 'either', string>> = {};
  private smallWhole = false;
  private largeWhole = false;

  /** A cell `beside` the amounts, such as a premium, may have another format: only a clear mark in it counts. */
  add(cell: Cell, beside = false): void {
    if (typeof cell !== 'string') return;
    if (/^-?\d+\.(?:\d\d?|\d{4,})$/.test(cell)) return this.vote('point', cell);
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    if (point === comma) {
      // "1 250" has its own separator, and says nothing about the others.
      if (point && !beside && !/\d[\s'’]\d/.test(cell))
        this[Math.abs(point) < 1000 ? 'smallWhole' : 'largeWhole'] = true;
    } else if (point !== undefined && comma !== undefined) this.example.either ??= cell;
    else this.vote(point === undefined ? 'comma' : 'point', cell);
  }

  /** True if no cell has shown a separator. */
  get isSilent(): boolean {
    return Object.keys(this.example).length === 0;
  }

  private vote(mark: DecimalMark, cell: string): void {
    this.votes[mark]++;
    this.example[mark] ??= cell;
  }

  decide(given: DecimalMark | undefined, delimiter: string | undefined, notes: Notes): DecimalMark {
    const guess = (mark: DecimalMark, reason: string): DecimalMark => notes.guess('Decimal mark', mark, reason);
    if (given) return guess(given, AS_GIVEN);
    const { votes, example } = this;
    const leader = votes.comma > votes.point ? 'comma' : 'point';
    if (votes[leader] > 0) return guess(leader, `"${example[leader]}" can be read in no other way`);
    if (example.either === undefined) return 'point';

    // Every separator is followed by exactly three digits.
    const [asDecimal, asGroup] = example.either.includes(',')
      ? (['comma', 'point'] as const)
      : (['point', 'comma'] as const);
    const { smallWhole, largeWhole } = this;
    if (delimiter === ',' && asGroup === 'point' && !largeWhole) return guess('point', 'commas separate the fields');
    if (delimiter === ',' && asDecimal === 'point' && !smallWhole) return guess('point', 'commas separate the fields');
    if (delimiter !== ',' && smallWhole && !largeWhole) {
      return guess(
        asGroup,
        `only amounts under 1,000 have no separator, so the one in "${example.either}" marks thousands`,
      );
    }
    notes.questions.push({
      code: 'ambiguous-decimal',
      message: `The separator in "${example.either}" could mark thousands or decimals, and no other cell tells which.`,
      flags: '--decimal point or --decimal comma',
      answers: [
        { label: 'Thousands', options: { decimal: asGroup } },
        { label: 'Decimals', options: { decimal: asDecimal } },
      ],
    });
    return asGroup;
  }
}
