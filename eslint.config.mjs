import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder imports only those before it, types included. docs/architecture.md says what each is for. */
const FOLDERS = ['config', 'compare', 'model', 'rules', 'analysis', 'recorder', 'reports', 'agent', 'cli'];
const AGENT_FOLDERS = [
  ...['session', 'host', 'files', 'context', 'memory', 'origins'],
  ...['credentials', 'redaction', 'comparisons', 'runners', 'probes', 'hooks'],
];

const after = (folders, folder) => folders.slice(folders.indexOf(folder) + 1).map((name) => `${name}/`);
const NOT_FOR_AGENT = ['cli/', 'reports/', 'rules/(?!relevance\\.js)'];

/** The paths are regular expressions on what follows the leading `../`. */
function forbid(folder, paths) {
  const patterns = [{ regex: `^(\\.\\./)+(${paths.join('|')})`, message: 'See docs/architecture.md.' }];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layers = [
  ...FOLDERS.slice(0, -2).map((folder) => forbid(folder, after(FOLDERS, folder))),
  forbid('agent', NOT_FOR_AGENT),
  ...AGENT_FOLDERS.map((folder) =>
    forbid(`agent/${folder}`, [...NOT_FOR_AGENT, ...after(AGENT_FOLDERS, folder), '(core|main|loader|bare-run)\\.js']),
  ),
  forbid('cli', ['agent/(?!session/)']),
];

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
