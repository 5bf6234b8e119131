import { expect } from 'vitest';

/** |actual - expected| <= absolute + relative x |expected|, through nested arrays and the keys of `expected`. */
export function expectClose(actual, expected, relative = 1e-9, absolute = 1e-9, path = 'value') {
  if (typeof expected === 'number') {
    const close = typeof actual === 'number' && Math.abs(actual - expected) <= absolute + relative * Math.abs(expected);
    expect(close, `${path}: got ${actual}, expected ${expected}`).toBe(true);
  } else if (expected !== null && typeof expected === 'object') {
    if ('length' in expected) expect(actual?.length, `${path}.length`).toBe(expected.length);
    for (const key of Object.keys(expected))
      expectClose(actual?.[key], expected[key], relative, absolute, `${path}.${key}`);
  } else expect(actual, path).toBe(expected);
}

export function numbersIn(value) {
  if (typeof value === 'number') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [];
}
