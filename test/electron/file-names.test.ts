import { expect, it } from 'vitest';
import { stemForPeriod } from '../../src-renderer/host/file-names';

it.each([
  ['Motor', 'Motor 2026-12'],
  ['Motor 2025', 'Motor 2026-12'],
  ['YE2025 final', 'YE2026-12 final'],
  ['Close 2025-12-31 v3', 'Close 2026-12 v3'],
  ['20251231_motor', '2026-12_motor'],
  ['Q4 2025', '2026-12'],
  ['Motor 2026Q3', 'Motor 2026-12'],
  ['Fund 120255', 'Fund 120255 2026-12'],
  ['Motor 2026-12', 'Motor 2026-12 (2)'],
])('the close after %s is offered as %s', (last, next) => expect(stemForPeriod(last, '2026-12')).toBe(next));
