import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from './data';
import { quantail, SAMPLE, sheetsOf } from './files';

const EXAMPLE = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/library.md'), 'utf8'))[1];

/** Were the types missing or `any`, these lines would pass, and the compiler would object to that. */
const MISUSE = `import { createProject, runProject, writeReport, type Project, type Reading } from 'quantail';
declare const project: Project, reading: Reading;
// @ts-expect-error
writeReport(project, 'docx');
// @ts-expect-error
createProject(reading, { settings: { margin: { rate: '2%' } } });
// @ts-expect-error
runProject(project).triangles[0].mack?.se.length;
`;

/** Runs the manual's example in a folder from which `quantail` can be imported, and type-checks it there. */
export function expectExampleToWork(cwd) {
  const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  writeFileSync(join(cwd, 'close.mjs'), EXAMPLE);
  writeFileSync(join(cwd, 'misuse.mts'), MISUSE);

  const ran = node('close.mjs', SAMPLE);
  expect(ran).toMatchObject({ status: 0, stderr: '' });
  const { selected, margin } = quantail('run', join(cwd, 'close.quantail'), '--json').json;
  expect(ran.stdout).toContain(`Reserve ${selected.reserve} Risk margin ${margin.portfolio.riskMargin}\n`);
  expect(sheetsOf(readFileSync(join(cwd, 'close.xlsx')))).toHaveProperty('Risk margin');
  expect(readFileSync(join(cwd, 'close.pdf'), 'latin1')).toMatch(/^%PDF/);

  const strictly = '--noEmit --strict --allowJs --checkJs --module nodenext --target es2022 --lib es2022 --types node';
  const checked = node(
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    ...strictly.split(' '),
    ...['--typeRoots', join(ROOT, 'node_modules/@types'), 'close.mjs', 'misuse.mts'],
  );
  expect(checked).toMatchObject({ status: 0, stdout: '' });
}
