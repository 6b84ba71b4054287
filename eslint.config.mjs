import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FOLDERS = ['agent', 'cli', 'compare', 'config', 'recorder', 'reports', 'rules'];

/** What each folder may import from the others, as regular expressions on the path. */
const MAY_IMPORT = {
  agent: ['recorder/', 'config/', 'rules/patterns/'],
  cli: ['agent/session\\.js', 'compare/', 'config/', 'recorder/', 'reports/', 'rules/'],
  compare: [],
  config: [],
  recorder: ['config/'],
  reports: ['rules/', 'recorder/', 'config/'],
  rules: ['recorder/events\\.js'],
};

const layers = FOLDERS.map((folder) => {
  const allowed = [`${folder}/`, ...MAY_IMPORT[folder]].join('|');
  const regex = `^(\\.\\./)+(?!${allowed})(${FOLDERS.join('|')})/`;
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message: 'See docs/architecture.md.' }] }] },
  };
});

export default [
  { ignores: ['dist/', '**/tmp/'] },
  js.configs.recommended,
  ...typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: FOLDERS.map((folder) => `${folder}/**/*.ts`),
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layers,
];
