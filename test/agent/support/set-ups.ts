/** The ways that projects run their tests. */
import path from 'node:path';
import { TOOLS } from '../../support/project';

const TESTS = (extension) => [`test/auth.test.${extension}`, `test/sum.test.${extension}`];
const ESM = { esm: true };
const TS = { esm: true, extension: 'ts', suffix: '', type: 'commonjs' };
const TS_ESM = { esm: true, extension: 'ts', suffix: '.js' };

export const tsconfig = (options = {}) => ({
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'commonjs',
      esModuleInterop: true,
      removeComments: true,
      isolatedModules: true,
      noCheck: true,
      types: [],
      ...options,
    },
  },
});
const babel = {
  'babel.config.json': { comments: false, presets: [['@babel/env', { targets: 'ie 11' }], '@babel/typescript'] },
};
const jest = (config = {}) => ({ 'jest.config.json': { cacheDirectory: '<rootDir>/tmp/jest', ...config } });
const vitest = (pool) => ({ runner: 'vitest', style: TS_ESM, command: ['vitest', 'run', `--pool=${pool}`] });

export const SET_UPS = {
  'node:test': { runner: 'node:test', command: ['node', '--test', ...TESTS('js')] },
  'node:test with ES modules': { runner: 'node:test', style: ESM, command: ['node', '--test', ...TESTS('js')] },
  'Vitest in forks': vitest('forks'),
  'Vitest in threads': vitest('threads'),
  'Vitest in vm threads': vitest('vmThreads'),
  'Vitest without isolation': { ...vitest('forks'), command: ['vitest', 'run', '--no-isolate', '--maxWorkers=1'] },
  'Jest in workers': { runner: 'jest', files: jest(), command: ['jest', '--maxWorkers=2'] },
  'Jest in band': { runner: 'jest', files: jest(), command: ['jest', '--runInBand'] },
  'Jest in worker threads': { runner: 'jest', files: jest({ workerThreads: true }), command: ['jest', '-w=2'] },
  'Jest with Babel': { runner: 'jest', style: TS, files: { ...jest(), ...babel }, command: ['jest', '-i'] },
  'Jest with ts-jest': {
    runner: 'jest',
    style: TS,
    files: { ...jest({ preset: 'ts-jest' }), ...tsconfig() },
    command: ['jest', '-i'],
  },
  'Jest with ES modules': {
    runner: 'jest',
    style: ESM,
    files: jest({ transform: {} }),
    command: ['node', '--experimental-vm-modules', path.join(TOOLS, 'jest/bin/jest.js'), '-i'],
  },
  Mocha: { runner: 'mocha', command: ['mocha', '--check-leaks'] },
  'Mocha with ES modules': { runner: 'mocha', style: ESM, command: ['mocha'] },
  'Mocha in parallel': { runner: 'mocha', command: ['mocha', '--parallel', '--jobs=2'] },
  AVA: { runner: 'ava', style: ESM, command: ['ava'] },
  'AVA in child processes': { runner: 'ava', command: ['ava', '--no-worker-threads'] },
  tape: { runner: 'tape', command: ['tape', 'test/*.js'] },
  'tape with ES modules': { runner: 'tape', style: ESM, command: ['tape', 'test/*.js'] },
  'tsx with CommonJS': { runner: 'node:test', style: TS, command: ['tsx', '--test', ...TESTS('ts')] },
  'tsx with ES modules': {
    runner: 'node:test',
    style: TS_ESM,
    command: ['node', '--import', 'tsx', '--test', ...TESTS('ts')],
  },
  'tsx under Mocha': { runner: 'mocha', style: TS, command: ['mocha', '--require', 'tsx', ...TESTS('ts')] },
  'ts-node with CommonJS': {
    runner: 'mocha',
    style: TS,
    files: tsconfig(),
    command: ['mocha', '--require', 'ts-node/register/transpile-only', ...TESTS('ts')],
  },
  'ts-node with ES modules': {
    runner: 'node:test',
    style: TS_ESM,
    files: tsconfig({ module: 'esnext' }),
    command: ['node', '--loader', 'ts-node/esm/transpile-only', '--test', ...TESTS('ts')],
  },
};
