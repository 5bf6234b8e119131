import { InvalidArgumentError, type Option } from 'commander';
import type { LineCapital } from '../../src-core/capital/settings';
import { InputError } from '../../src-core/common/problems';
import { count } from '../../src-core/common/words';
import { SEGMENT_IDS, type SegmentId } from '../../src-core/line/segments';
import { newLine, type NewData, type ProjectLine } from '../../src-core/project/project';
import { AVERAGES, TAIL_CURVES, type Selection, type Tail } from '../../src-core/reserving/selection';
import { paired } from '../../src-core/triangle/pairing';
import { LIMITS } from '../../src-core/valuation/settings';
import { choice, given, grouped, listOf, names, numberIn, oneOf, option, pair, wordOrNumber } from './arguments';
import { readLines, type ReadFlags } from './reading';

/** A list holds one value for all triangles, or one for each. */
export interface LineFlags extends Partial<Pick<Selection, 'average' | 'latest' | 'dropHigh' | 'dropLow'>> {
  exclude?: string[][];
  override?: [string, number][];
  note?: string;
  tail?: (number | Tail['curve'])[];
  tailSe?: number[];
  tailSigma?: number[];
  lossRatio?: number[];
  incurred?: string[];
  booked?: number[];
  segment?: SegmentId[];
  sigma?: LineCapital['sigma'][];
}

function ratioName(text: string): string[] {
  if (text.split(':').length >= 2) return text.split(':');
  throw new InvalidArgumentError('Write a link ratio as ORIGIN:DEVELOPMENT, or TRIANGLE:ORIGIN:DEVELOPMENT.');
}

/** A number from 1 to 12 is the regulation's own for a non-life segment. */
const segment = (text: string): SegmentId =>
  /^([1-9]|1[0-2])$/.test(text) ? SEGMENT_IDS[Number(text) - 1] : oneOf(SEGMENT_IDS)(text);

export function lineOptions(): Option[] {
  return [
    ...grouped('Factor selection', [
      choice('--average <kind>', 'of the link ratios (default: volume)', AVERAGES),
      option('--latest <n>', 'use only the newest link ratios', numberIn(LIMITS.latest)),
      option('--drop-high', 'drop the highest link ratio of each step'),
      option('--drop-low', 'drop the lowest'),
      option(
        '--exclude <origin:dev,...>',
        'link ratios to leave out, by the period they start from; NAME: in front picks a triangle',
        listOf(ratioName),
      ),
      option(
        '--override <dev=factor,...>',
        'factors of your own, by the period they start from; NAME: in front picks a triangle',
        listOf(pair(String, numberIn(LIMITS.factor))),
      ),
      option('--note <text>', 'the reason for the overrides'),
    ]),
    ...grouped('For all triangles, or as a list with one value for each', [
      option(
        '--tail <factor>',
        `a tail factor for every method, or ${TAIL_CURVES.slice(1).join(' or ')}`,
        listOf(wordOrNumber(TAIL_CURVES.slice(1), LIMITS.tail)),
      ),
      option('--tail-se <se>', "the tail factor's standard error", listOf(numberIn(LIMITS.error))),
      option('--tail-sigma <sigma>', "Mack's sigma for the tail", listOf(numberIn(LIMITS.error))),
      option(
        '--loss-ratio <ratio>',
        'the prior of Bornhuetter-Ferguson and Benktander',
        listOf(numberIn(LIMITS.lossRatio)),
      ),
      option('--incurred <file>', 'incurred triangles, paired with the paid ones in order', names),
      option(
        '--booked <amount>',
        'a reserve whose probability of sufficiency is wanted',
        listOf(numberIn(LIMITS.amount)),
      ),
      option('--segment <segment>', `1 to 12, or ${SEGMENT_IDS.join(', ')}`, listOf(segment)),
      option(
        '--sigma <sigma>',
        "standard, usp (the undertaking's own) or a value",
        listOf(wordOrNumber(['standard', 'usp'], LIMITS.sigma)),
      ),
    ]),
  ];
}

/** Pairs each paid triangle with an incurred one: from --incurred, or for Munich from among the triangles read. */
export async function withIncurred(data: NewData[], flags: LineFlags & ReadFlags, wanted: boolean): Promise<NewData[]> {
  const marked = data.filter(({ triangle }) => triangle.measure === 'incurred');
  const own = marked.length === 0 && data.length === 2 ? data.slice(1) : marked;
  if (!flags.incurred && (!wanted || own.length === 0)) return data;
  const others = flags.incurred
    ? (await readLines(flags.incurred, { ...flags, counts: undefined, premiums: undefined, triangle: undefined })).lines
    : own;
  const paid = flags.incurred ? data : data.filter((one) => !own.includes(one));
  if (others.length !== paid.length)
    throw new InputError(
      'incurred-mismatch',
      `${count(paid.length, 'paid triangle')} cannot be paired with ${count(others.length, 'incurred triangle')}.`,
    );
  return paid.map((one, i) => {
    const pairing = {
      code: 'paired-in-order',
      message: `${others[i].triangle.name} is taken for its incurred claims.`,
    };
    return {
      ...one,
      triangle: paired(one.triangle, 'incurred', others[i].triangle),
      importWarnings: [
        ...(one.importWarnings ?? []),
        ...(others[i].importWarnings ?? []),
        ...(flags.incurred ? [] : [pairing]),
      ],
    };
  });
}

export function linesFrom(data: readonly NewData[], flags: LineFlags): ProjectLine[] {
  const { average, latest, dropHigh, dropLow } = flags;
  const stray = [
    ...(flags.exclude ?? []).map((parts) => parts.slice(0, -2)),
    ...(flags.override ?? []).map(([step]) => step.split(':').slice(0, -1)),
  ]
    .map((parts) => parts.join(':'))
    .find((name) => name !== '' && !data.some(({ triangle }) => triangle.name === name));
  if (stray)
    throw new InputError('no-triangle', `An exclusion or override names the triangle "${stray}", which was not read.`);

  return data.map(newLine).map((line, i) => {
    const own = <T>(flag: string, values: readonly T[] | undefined): T | undefined => {
      if (!values || values.length === 1 || values.length === data.length) return values?.[i % values.length];
      throw new InputError(
        'invalid-setting',
        `${flag} has ${values.length} values for ${count(data.length, 'triangle')}. Give one, or one for each.`,
      );
    };
    const applies = (prefix: readonly string[]): boolean =>
      prefix.length === 0 || prefix.join(':') === line.triangle.name;
    const tail = own('--tail', flags.tail);
    return {
      ...line,
      ...given({ lossRatio: own('--loss-ratio', flags.lossRatio), booked: own('--booked', flags.booked) }),
      capital: {
        ...line.capital,
        ...given({ segment: own('--segment', flags.segment), sigma: own('--sigma', flags.sigma) }),
      },
      selection: {
        ...line.selection,
        ...given({ average, latest, dropHigh, dropLow }),
        excluded: (flags.exclude ?? [])
          .filter((parts) => applies(parts.slice(0, -2)))
          .map((parts) => ({ origin: parts[parts.length - 2], development: parts[parts.length - 1] })),
        overrides: (flags.override ?? []).flatMap(([step, factor]) =>
          applies(step.split(':').slice(0, -1))
            ? [{ development: step.replace(/.*:/, ''), factor, note: flags.note ?? '' }]
            : [],
        ),
        tail: {
          ...line.selection.tail,
          ...given({
            ...(typeof tail === 'string' ? { curve: tail } : { factor: tail }),
            se: own('--tail-se', flags.tailSe),
            sigma: own('--tail-sigma', flags.tailSigma),
          }),
        },
      },
    };
  });
}
