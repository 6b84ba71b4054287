import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/project.js';

const { include } = JSON.parse(fs.readFileSync(path.join(ROOT, 'tsconfig.json'), 'utf8'));
const files = include.flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => path.join(folder, file)),
);

function importsOf(file) {
  const text = fs.readFileSync(path.join(ROOT, file), 'utf8');
  return [...text.matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(([, to]) => path.join(file, '..', `${to}.ts`));
}

function circlesIn(graph) {
  const [circles, done] = [[], new Set()];
  function visit(node, way) {
    if (way.includes(node)) circles.push([...way.slice(way.indexOf(node)), node].join(' > '));
    if (way.includes(node) || done.has(node)) return;
    for (const next of graph.get(node) ?? []) visit(next, [...way, node]);
    done.add(node);
  }
  for (const node of graph.keys()) visit(node, []);
  return circles;
}

test('no files import each other in a circle, types included', () => {
  expect(circlesIn(new Map(files.map((file) => [file, importsOf(file)])))).toEqual([]);
});

test('no two folders side by side import each other in a circle', () => {
  const graph = new Map();
  for (const file of files) {
    for (const target of importsOf(file)) {
      const [from, to] = [file, target].map((each) => path.dirname(each).split(path.sep));
      const depth = from.findIndex((name, index) => name !== to[index]);
      if (depth < 0 || depth >= to.length) continue;
      const [a, b] = [from, to].map((names) => names.slice(0, depth + 1).join('/'));
      graph.set(a, new Set(graph.get(a)).add(b));
    }
  }
  expect(graph.size).toBeGreaterThan(10);
  expect(circlesIn(graph)).toEqual([]);
});
