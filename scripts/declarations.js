// The library's type declarations, as a step of the build.
import { posix, resolve } from 'node:path';
import ts from 'typescript';

/**
 * Emits the declarations of `folder`/index.ts into types/, with those that they import and no others.
 * @param {string} folder @returns {import('vite').Plugin}
 */
export function declarations(folder) {
  return {
    name: 'declarations',
    generateBundle() {
      const { config } = ts.readConfigFile(resolve(folder, 'tsconfig.json'), ts.sys.readFile);
      const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve(folder));
      // `npm run typecheck` checks the source, and every build need not wait for it.
      const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
      const program = ts.createProgram([resolve(folder, 'index.ts')], { ...options, ...emitting });
      const sourceOf = (name) => program.getSourceFile(resolve(folder, `${name}.ts`));

      const wanted = new Set(['index']);
      for (const name of wanted) {
        let text;
        program.emit(sourceOf(name), (_, emitted) => (text = emitted));
        if (text === undefined) this.error(`The declarations of ${name} cannot be written.`);
        // Node's resolution wants the file's whole name, where the source leaves it to the bundler.
        for (const { fileName, pos } of ts.preProcessFile(text).importedFiles.toReversed()) {
          if (!fileName.startsWith('.')) this.error(`The types of ${name} need ${fileName}, which users do not have.`);
          const path = posix.join(posix.dirname(name), fileName);
          const ending = sourceOf(path) ? '' : '/index';
          wanted.add(posix.normalize(path + ending));
          const end = text.indexOf(fileName, pos) + fileName.length;
          text = `${text.slice(0, end)}${ending}.js${text.slice(end)}`;
        }
        this.emitFile({ type: 'asset', fileName: `types/${name}.d.ts`, source: text });
      }
    },
  };
}
