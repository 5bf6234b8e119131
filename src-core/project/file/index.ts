import type { ZodType } from 'zod';
import { InputError } from '../../common/problems';
import type { Project } from '../project';
import { withRegroupingOffered } from '../regroup';
import { withQuantilesCorrected } from './corrected-quantiles';
import { withRiskCorrected } from './corrected-risk';
import { fromVersionOne, versionOne } from './from-version-1';
import { projectSchema } from './schema';

const FORMAT = 'quantail-project';

/** Entry n turns a project of format version n + 1 into the next version. */
const MIGRATIONS: ((project: unknown, failure: string) => unknown)[] = [
  (project, failure) => fromVersionOne(validated(versionOne, project, failure)),
];
export const FORMAT_VERSION = MIGRATIONS.length + 1;

/** Indented JSON with each list of plain values on one line, so that a triangle reads as one. */
function layOut(value: unknown, indent: string): string {
  const isPlain = (item: unknown): boolean => typeof item !== 'object' || item === null;
  if (isPlain(value) || (Array.isArray(value) && value.every(isPlain))) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + layOut(item, inner)).join(',\n')}\n${indent}]`;
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  return entries.length
    ? `{\n${entries.map(([key, item]) => `${inner}${JSON.stringify(key)}: ${layOut(item, inner)}`).join(',\n')}\n${indent}}`
    : '{}';
}

/** Checks the project first, so that no file is written that could not be opened. */
export function projectText(project: Project): string {
  return `${layOut({ format: FORMAT, version: FORMAT_VERSION, ...validated(projectSchema, project, 'The project cannot be saved') }, '')}\n`;
}

function validated<T>(schema: ZodType<T>, project: unknown, failure: string): T {
  const parsed = schema.safeParse(project);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  throw new InputError(
    'damaged-project',
    `${failure}: ${place ? `at ${place}, ` : ''}${message[0].toLowerCase()}${message.slice(1).replace(/\.$/, '')}.`,
  );
}

export function parseProject(content: Uint8Array | string, file: string): Project {
  let json: unknown;
  try {
    json = JSON.parse(
      typeof content === 'string' ? content : new TextDecoder('utf-8', { fatal: true }).decode(content),
    );
  } catch {
    throw new InputError(
      'damaged-project',
      `${file} is damaged or cut short, or is not a Quantail project: it is not valid JSON.`,
    );
  }
  const { format, version, ...project } = (typeof json === 'object' && json !== null ? json : {}) as Record<
    string,
    unknown
  >;
  if (format !== FORMAT || !Number.isInteger(version) || Number(version) < 1)
    throw new InputError('damaged-project', `${file} is not a Quantail project.`);
  if (Number(version) > FORMAT_VERSION) {
    throw new InputError(
      'newer-project',
      `${file} was saved by a newer Quantail, in format version ${String(version)}; this one reads up to version ${FORMAT_VERSION}. Update Quantail to open it.`,
    );
  }
  const failure = `${file} is damaged`;
  const migrated = MIGRATIONS.slice(Number(version) - 1).reduce(
    (old: unknown, migrate) => migrate(old, failure),
    project,
  );
  const opened = validated(projectSchema, migrated, failure);
  return version === 1 ? withQuantilesCorrected(withRiskCorrected(withRegroupingOffered(opened))) : opened;
}
