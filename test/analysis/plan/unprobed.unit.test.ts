import { expect, test } from 'vitest';
import { planRewrite } from '../../../analysis/plan/planner.js';

function planOf(body: string, inProject: boolean) {
  const options = { file: 'index.js', syntax: 'unknown', typescript: false, inProject, inTestFile: false } as const;
  const plan = planRewrite(
    `function f(a, b, token) { ${body} }`,
    { ...options, marks: [], tags: [], secretEnv: [], excludedNames: [] },
    () => undefined,
  );
  const sites = plan.sites().filter(({ kind }) => kind === 'comparison').length;
  return { sites, isProbed: plan.insertions.length > 0 };
}

test.for([
  'return a.kind === b',
  'return a !== b.parent',
  'return a.charCodeAt(0) === b',
  'return Math.max(a, 1) == b',
  'return a === a.trim()',
  'switch (a.type) { case b: }',
])('%s keeps its site in a dependency, and has a probe only in the project', (body) => {
  expect([planOf(body, false), planOf(body, true)]).toEqual([
    { sites: 1, isProbed: false },
    { sites: 1, isProbed: true },
  ]);
});

test.for(['return a.value === b', 'return a[type] === b', 'return a.type === token', 'return type === b'])(
  '%s has a probe in a dependency',
  (body) => expect(planOf(body, false)).toEqual({ sites: 1, isProbed: true }),
);

test('a case without a probe leaves the others theirs', () => {
  expect(planOf('switch (a) { case b.kind: case b.value: }', false)).toEqual({ sites: 2, isProbed: true });
});
