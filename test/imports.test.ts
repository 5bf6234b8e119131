import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './support/data';

/** By file: the files that it imports. Imports of types alone, re-exports and dynamic imports all count. */
function importGraph(sources) {
  const importsOf = (file) => {
    const code = file.endsWith('.vue')
      ? sources[file].match(/(?<=<script.*>)[^]*?(?=<\/script>)/g)?.join('\n')
      : sources[file];
    return ts
      .preProcessFile(code ?? '')
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => posix.join(posix.dirname(file), fileName.replace(/\?.*/, '')))
      .flatMap((path) => [path, `${path}.ts`, posix.join(path, 'index.ts')].find((one) => one in sources) ?? []);
  };
  return new Map(Object.keys(sources).map((file) => [file, importsOf(file)]));
}

function circlesIn(graph) {
  const [circles, done] = [[], new Set()];
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const next of graph.get(file)) visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

it('a circle is found through types, components, indexes and dynamic imports', () => {
  const graph = importGraph({
    'a.ts': "import type { B } from './B.vue';",
    'B.vue': '<script setup lang="ts">\nimport { c } from \'./c\';\n</script>\n<template>import</template>',
    'c/index.ts': "export * from './d';",
    'c/d.ts': "const load = () => import('../a');",
  });
  expect(circlesIn(graph)).toEqual(['a.ts -> B.vue -> c/index.ts -> c/d.ts -> a.ts']);
});

const files = readdirSync(ROOT)
  .filter((folder) => folder.startsWith('src-'))
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((file) => /\.(ts|vue)$/.test(file))
  .map((file) => file.replaceAll('\\', '/'));
const graph = importGraph(Object.fromEntries(files.map((file) => [file, readFileSync(join(ROOT, file), 'utf8')])));

it('no source file imports itself, however indirectly', () => {
  expect(graph.get('src-renderer/main.ts')).toContain('src-renderer/App.vue');
  expect(circlesIn(graph)).toEqual([]);
});

it('no folder of the core imports itself through another', () => {
  const folderOf = (file) => /^src-core\/([^/]+)\//.exec(file)?.[1];
  const folders = new Map();
  for (const [file, imports] of graph) {
    const own = folderOf(file);
    const others = imports.map(folderOf).filter((other) => other && other !== own);
    if (own) folders.set(own, new Set([...(folders.get(own) ?? []), ...others]));
  }
  expect(folders.get('capital')).toContain('reserving');
  expect(circlesIn(folders)).toEqual([]);
});
