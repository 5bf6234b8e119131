import { triangleOf } from '../../line/line';
import type { Role } from '../../line/roles';
import { METHODS, type MethodId } from '../../reserving/methods';
import type { Triangle } from '../../triangle/triangle';
import type { Results } from '../../valuation/run';
import { methodSummary } from '../../valuation/run-figures';

/** By method: the probability that the booked reserve suffices. */
export function sufficiency({ project, analysis, methods, reserves }: Results, line: number): [MethodId, number][] {
  const { booked } = project.lines[line];
  return methods.flatMap((id): [MethodId, number][] => {
    const distribution = booked !== null && reserves[line][id] && METHODS[id].distribution?.(analysis, [line]);
    return distribution ? [[id, distribution.cdf(booked)]] : [];
  });
}

/** An entry for each line's leading triangle, and for each other that holds paid or incurred amounts. */
function trianglesJson(results: Results, order: readonly string[]): object[] {
  const { project, analysis, reserves, views = [] } = results;
  const entry = (line: number, role: Role): { name: string; line: string; role: Role; origins: string[] } => {
    const { name, origins } = triangleOf(project.lines[line], role) as Triangle;
    return { name, line: project.lines[line].name, role, origins };
  };
  const entries = [
    ...project.lines.map(({ booked }, line) => ({
      ...entry(line, analysis.lines[line].role),
      ...reserves[line],
      ...(booked !== null && {
        booked: { amount: booked, sufficiency: Object.fromEntries(sufficiency(results, line)) },
      }),
    })),
    ...views.map((view) => ({ ...entry(view.line, view.role), ...view.reserves })),
  ];
  const places = new Map(order.map((name, i) => [name, i]));
  return entries.sort((a, b) => (places.get(a.name) ?? order.length) - (places.get(b.name) ?? order.length));
}

function linesJson({ project, valuation, figures, methods, reserves }: Results): object[] {
  return project.lines.map((line, i) => {
    const { name, currency, unit, originKind, segment, place, doubt } = line;
    const own = figures?.lines[i];
    const byMethod = methods.map((id) => [id, methodSummary(line, own, reserves[i], id)]);
    const inPortfolio = valuation.portfolio.lines.includes(i);
    return {
      name,
      inPortfolio,
      place,
      doubt: doubt ?? undefined,
      currency,
      unit,
      originKind,
      segment,
      ...own,
      ...Object.fromEntries(byMethod),
    };
  });
}

export function reservesJson(results: Results, order: readonly string[] = []): object {
  const { currency, unit } = results.valuation.portfolio;
  const triangles = trianglesJson(results, order);
  return {
    triangles,
    lines: linesJson(results),
    selected: results.figures?.total && { ...results.figures.total, currency, unit },
    portfolio: triangles.length > 1 ? results.portfolio : undefined,
    comparison: results.comparison,
  };
}
