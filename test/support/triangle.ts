import { checked } from '../../src-core/triangle/triangle';

/** A triangle from rows of numbers alone: origins 1, 2, ... and equal grains, unless `details` say otherwise. */
export function makeTriangle(name, basis, values, details = {}) {
  const originGrain = details.originGrain ?? 12;
  const developmentGrain = details.developmentGrain ?? originGrain;
  const width = values.reduce((most, row) => Math.max(most, row.length), 0);
  const developments = details.developments ?? Array.from({ length: width }, (_, j) => String(j + 1));
  return checked({
    name,
    basis,
    values,
    originGrain,
    developmentGrain,
    origins: values.map((_, r) => String(r + 1)),
    developments,
    originStarts: values.map((_, r) => r * originGrain),
    dated: false,
    ages: developments.map((_, j) => (j + 1) * developmentGrain),
    ...details,
  });
}
