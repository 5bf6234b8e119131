import { InputError } from '../common/problems';
import { count, list } from '../common/words';
import { indices } from '../numerics/arrays';
import { invertSemiDefinite } from '../numerics/dense';
import { crossProduct, sizesOf, type Design, type Grouped, type Row } from '../regression/classes/design';
import { baseOf, factorOf, oneWay, type Factor } from './factors';
import type { FactorChoice, Policies } from './settings';

/** Policies sorted into tariff classes: the observed combinations of levels. */
export interface Portfolio {
  policies: Policies;
  choices: readonly FactorChoice[];
  factors: Factor[];
  /** By factor and level: its design column, or 0 for the base. */
  columns: number[][];
  terms: string[];
  design: Design;
  /** By class: its level of each factor. */
  classes: number[][];
  /** The policies in class order, with their exposures, costs, and whether they claimed. */
  order: Int32Array;
  exposure: Grouped;
  cost: Grouped;
  claimed: Uint8Array;
  /** The claimants in class order, with their costs. */
  claimants: Int32Array;
  claims: Grouped;
}

const MOST_PARAMETERS = 300;

const rowOf = (columns: readonly number[][], levels: readonly number[]): Row => [
  0,
  ...levels.map((level, f) => columns[f][level]).filter(Boolean),
];

/** Numbers the combinations of levels that occur, in order. */
function classify(
  factors: readonly Pick<Factor, 'levels' | 'codes'>[],
  size: number,
): { classOf: Int32Array; classes: number[][] } {
  const classOf = new Int32Array(size);
  let classes: number[][] = [[]];
  for (const { levels, codes } of factors) {
    const place = new Int32Array(classes.length * levels.length);
    for (let i = 0; i < size; i++) place[(classOf[i] = classOf[i] * levels.length + codes[i])] = 1;
    const next: number[][] = [];
    for (let key = 0; key < place.length; key++)
      if (place[key]) place[key] = next.push([...classes[Math.floor(key / levels.length)], key % levels.length]) - 1;
    for (let i = 0; i < size; i++) classOf[i] = place[classOf[i]];
    classes = next;
  }
  return { classOf, classes };
}

export function portfolioOf(policies: Policies, choices: readonly FactorChoice[]): Portfolio {
  const factors = choices.map((choice) => factorOf(policies, choice));
  const terms = ['Intercept'];
  const columns = factors.map((factor, f) => {
    const base = baseOf(factor, choices[f]);
    return factor.levels.map((level, i) => (i === base ? 0 : terms.push(`${factor.name} ${level}`) - 1));
  });
  if (terms.length > MOST_PARAMETERS) {
    const widest = factors.reduce((a, b) => (b.levels.length > a.levels.length ? b : a));
    throw new InputError(
      'too-many-levels',
      `${widest.name} has ${count(widest.levels.length, 'level')}, and a model can have ${MOST_PARAMETERS} parameters; band it (--band) or merge levels`,
    );
  }
  const { classOf, classes } = classify(factors, policies.cost.length);
  const group = (members: Int32Array): { start: Int32Array; order: Int32Array } => {
    const start = new Int32Array(classes.length + 1);
    for (const i of members) start[classOf[i] + 1]++;
    for (let h = 0; h < classes.length; h++) start[h + 1] += start[h];
    const [next, order] = [start.slice(), new Int32Array(members.length)];
    for (const i of members) order[next[classOf[i]]++] = i;
    return { start, order };
  };
  const everyone = classOf.map((_, i) => i);
  const [all, claiming] = [group(everyone), group(everyone.filter((i) => policies.cost[i] > 0))];
  const of = ({ start, order }: typeof all, values: readonly number[]): Grouped => ({
    start,
    values: new Float64Array(order).map((i) => values[i]),
  });
  const cost = of(all, policies.cost);
  const portfolio = {
    policies,
    choices,
    factors,
    columns,
    terms,
    classes,
    design: { parameters: terms.length, rows: classes.map((levels) => rowOf(columns, levels)) },
    order: all.order,
    exposure: of(all, policies.exposure),
    cost,
    claimed: new Uint8Array(cost.values.map((value) => Number(value > 0))),
    claimants: claiming.order,
    claims: of(claiming, policies.cost),
  };
  checkEstimable(portfolio);
  return portfolio;
}

function checkEstimable({ policies, factors, design, claims, terms }: Portfolio): void {
  const levels = factors.flatMap((factor) =>
    oneWay(policies, factor).map((row) => ({ ...row, name: `${factor.name} ${row.level}` })),
  );
  for (const [what, bad] of [
    ['no claimant', levels.filter(({ claimants }) => claimants === 0)],
    ['claimants only', levels.filter((row) => row.claimants === row.policies)],
  ] as const) {
    if (bad.length)
      throw new InputError(
        'no-estimate',
        `${list(bad.map(({ name }) => name))} ${bad.length > 1 ? 'have' : 'has'} ${what}, and so no finite estimate; merge each with another level (--merge)`,
      );
  }
  requireClaimants(claims.values.length, design.parameters);
  const dependent = invertSemiDefinite(crossProduct(design, sizesOf(claims)), design.parameters);
  if (dependent.length) {
    throw new InputError(
      'rank-deficient',
      `among the claimants, ${list(dependent.map((column) => terms[column]))} cannot be told apart from the other levels; merge levels (--merge) or drop a factor`,
    );
  }
}

export function requireClaimants(claimants: number, parameters: number): void {
  if (claimants <= parameters)
    throw new InputError(
      'too-few-claims',
      `${count(claimants, 'claimant')} cannot determine ${count(parameters, 'parameter')}; merge levels (--merge) or drop a factor`,
    );
}

export const className = ({ factors, classes }: Portfolio, h: number): string =>
  classes[h].map((level, f) => `${factors[f].name} ${factors[f].levels[level]}`).join(', ') || 'All policies';

/** Other policies on a portfolio's design. A new combination of known levels is fine; a new level is not. */
export function placed(
  { choices, factors, columns }: Portfolio,
  others: Policies,
): { classOf: Int32Array; rows: Row[] } {
  const known = factors.map(({ name, levels }, f) => {
    const own = factorOf(others, choices[f]);
    const unseen = own.levels.filter((level) => !levels.includes(level));
    if (unseen.length)
      throw new InputError(
        'unseen-level',
        `${name} ${list(unseen)} was not seen in fitting, so it cannot be priced (policy ${own.codes.indexOf(own.levels.indexOf(unseen[0])) + 1} of ${others.name})`,
      );
    const recode = own.levels.map((level) => levels.indexOf(level));
    return { levels, codes: own.codes.map((code) => recode[code]) };
  });
  const { classOf, classes } = classify(known, others.exposure.length);
  return { classOf, rows: indices(classes.length).map((h) => rowOf(columns, classes[h])) };
}
