import type { Project } from '../project/project';
import { PLAIN_STYLE } from '../report/format';
import { CLOSE_PARTS, CLOSE_WORKINGS, closeJson, type CloseJson } from '../report/json/close';
import { problemsJson, warningsOf, type ProblemsJson } from '../report/json/problems';
import { WRITERS } from '../report/write';
import { buildReport } from '../tasks/report';
import { run } from '../valuation/run';
import { withWorkings } from '../valuation/workings';
import { checkAmong } from './options';

/** The document that `quantail run --json` prints. */
export interface RunResult extends CloseJson, ProblemsJson {}

/** Reserves, the risk margin and any analysis of change. A figure that fails is absent, and `errors` says why. */
export function runProject(project: Project): RunResult {
  const results = withWorkings(run(project, CLOSE_PARTS), CLOSE_WORKINGS);
  const document = {
    ...closeJson(results),
    ...problemsJson({ warnings: warningsOf(results), errors: results.errors }),
  };
  // Through text, so that it is the command's to the last key and shares nothing with the project.
  return JSON.parse(JSON.stringify(document)) as RunResult;
}

/** Runs the project in full, and gives the bytes of its Solvency II report. */
export async function writeReport(project: Project, format: 'xlsx' | 'pdf'): Promise<Uint8Array> {
  checkAmong('a format of a report', format, Object.keys(WRITERS));
  return WRITERS[format]((edition) => buildReport(project, edition), PLAIN_STYLE);
}
