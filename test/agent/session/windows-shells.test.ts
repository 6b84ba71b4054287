/** The reading of command lines. test/stacks/windows.test.ts runs the results. */
import { expect, test } from 'vitest';
import { argumentsForWindows } from '../../../agent/session/windows-shells';

const OPTIONS = '--require "eqtrace-session=(b)" --no-warnings';
const AGENT = '%NODE_OPTIONS:~0,31%';

function changed(...words) {
  const launch = { command: 'C:\\Windows\\cmd.exe', args: ['/d', '/s', '/c', ...words] };
  return argumentsForWindows(launch, OPTIONS, () => undefined, expect.unreachable)?.slice(3);
}

test.for([
  ['set NODE_OPTIONS=--a && jest', `set NODE_OPTIONS=${AGENT} --a && jest`],
  ['"set NODE_OPTIONS=--a && jest"', `"set NODE_OPTIONS=${AGENT} --a && jest"`],
  ['set "NODE_OPTIONS=--a" && jest', `set NODE_OPTIONS=${AGENT} --a&& jest`],
  ['set "NODE_OPTIONS=" && jest', `set NODE_OPTIONS=${AGENT}&& jest`],
  ['set "NODE_OPTIONS=--title=a&b" && jest', `set "NODE_OPTIONS=${AGENT} --title=a&b" && jest`],
  ['set "NODE_OPTIONS=" >nul && jest', `set "NODE_OPTIONS=${AGENT}" >nul && jest`],
  ['set NODE_OPTIONS=&jest', `set NODE_OPTIONS=${AGENT}&jest`],
  ['set A=1&@SET  node_options="--a"|| jest', `set A=1&@SET  node_options=${AGENT} "--a"|| jest`],
  ['(set NODE_OPTIONS=--a) & jest', `(set NODE_OPTIONS=${AGENT} --a) & jest`],
  ['if defined CI set NODE_OPTIONS=--a', `if defined CI set NODE_OPTIONS=${AGENT} --a`],
  ['set NODE_OPTIONS=1& a & set NODE_OPTIONS=2', `set NODE_OPTIONS=${AGENT} 1& a & set NODE_OPTIONS=${AGENT} 2`],
])('%s keeps the agent', ([line, expected]) => {
  expect(changed(line)).toEqual([expected]);
  expect(changed(expected)).toBeUndefined();
});

test('so does a line in several arguments', () => {
  expect(changed('set', 'NODE_OPTIONS=--a', '&&', 'jest')).toEqual(['set', `NODE_OPTIONS=${AGENT} --a`, '&&', 'jest']);
});

test.for([
  'set NODE_OPTIONS=%NODE_OPTIONS% --a && jest',
  'set "NODE_OPTIONS=--a %NODE_OPTIONS%" && jest',
  'set MY_NODE_OPTIONS=--a && jest',
  'cross-env NODE_OPTIONS=--a jest',
  'echo please set NODE_OPTIONS=--a',
  'concurrently "tsc & set NODE_OPTIONS=--a && jest"',
])('%s stays as it is, and is no fault', (line) => {
  expect(changed(line)).toBeUndefined();
});

test('a process that goes without the agent keeps its line', () => {
  const launch = { command: 'cmd', args: ['/c', 'set NODE_OPTIONS=--a && jest'] };
  expect(argumentsForWindows(launch, '--require "other.js"', () => undefined, expect.unreachable)).toBeUndefined();
});

const SCRIPTS = {
  'C:\\app\\ci\\my test.bat': '@echo off\r\nset "NODE_OPTIONS=--a"\r\njest',
  'C:\\app\\test.ps1': "$env:NODE_OPTIONS = '--a'\r\njest",
  'C:\\app\\adds.ps1': '$env:NODE_OPTIONS = "$env:NODE_OPTIONS --a"\r\njest',
  'C:\\app\\remark.cmd': 'rem set NODE_OPTIONS=--a\r\njest',
};

test.for([
  [['cmd.exe', '/c', 'tsc && call "ci\\my test"'], 'my test.bat'],
  [['cmd.exe', '/c', 'pwsh -File test.ps1'], 'test.ps1'],
  [['pwsh.exe', '-File', 'test.ps1'], 'test.ps1'],
  [['powershell', '-Command', "$env:NODE_OPTIONS='--a'; jest"], 'A line for powershell'],
  [['C:\\Git\\bin\\bash.exe', '-c', 'NODE_OPTIONS=--a jest'], 'A line for bash.exe'],
  [['cmd', '/c', 'tsc && cmd /c "set NODE_OPTIONS=--a && jest"'], 'A line for cmd'],
  [['bash', '-c', 'NODE_OPTIONS="$NODE_OPTIONS --a" jest'], undefined],
  [['pwsh', '-File', 'adds.ps1'], undefined],
  [['cmd', '/c', 'remark'], undefined],
  [['node', 'cross-env.js', 'NODE_OPTIONS=--a', 'jest'], undefined],
])('in %j, what drops the agent is named', ([[command, ...args], culprit]) => {
  let reason;
  argumentsForWindows(
    { command, args, cwd: 'C:\\app' },
    OPTIONS,
    (file) => SCRIPTS[file],
    (given) => (reason = given),
  );
  expect(reason?.split(' replaces NODE_OPTIONS')[0]).toBe(culprit);
});
