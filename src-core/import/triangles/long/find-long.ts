import { attempt, InputError } from '../../../common/problems';
import { describeSource } from '../../../triangle/triangle';
import { areaName } from '../../grid/address';
import { OVER_LIMIT } from '../../limits';
import { noFindings, type Findings, type TableMap } from '../found';
import type { SheetTask } from '../task';
import { cropped } from '../wide/range';
import { locateTable } from './locate';
import { readTable } from './read-table';
import { rolesOf } from './roles';

/** The triangles of the sheet's long table, if it has one. */
export function findLong(given: SheetTask): Findings {
  const task = given.area && !given.sheet.stream ? { ...given, sheet: cropped(given.sheet, given.area) } : given;
  const place = describeSource(task.source);
  const region = `${place}, table`;
  const options = task.optionsFor(region);
  const table = locateTable(task.sheet, options, place);
  if (!table) return noFindings();

  const columns = table.columns.map(({ index }) => index);
  const area = {
    top: table.headerRow + 1,
    bottom: table.lastRow,
    left: Math.min(...columns),
    right: Math.max(...columns),
  };
  const located = { region, area, source: { ...task.source, range: areaName(area) } };
  const map: TableMap = { ...located, headings: table.columns.map(({ heading }) => heading), roles: {} };
  const findings = attempt(() => {
    const roles = rolesOf(table, options, place);
    map.roles = {
      origin: roles.origin.heading,
      development: roles.development.heading,
      value: roles.values.map(({ heading }) => heading),
      premium: roles.premium?.heading,
    };
    const { groups, ...read } = readTable(task, table, roles, located, options);
    map.roles.group = groups;
    return read;
  });
  if (!(findings instanceof InputError)) return { ...findings, tables: [map] };
  if (findings.code === OVER_LIMIT) throw findings;
  return {
    ...noFindings(),
    tables: [map],
    skipped: [{ ...located, code: findings.code, message: findings.message, fault: true }],
  };
}
