/** For the parts of a run that have no agent, and so no journal of their own. */
import fs from 'node:fs';
import path from 'node:path';
import { readIfPossible } from './env-files.js';
import type { Inheritance } from './environment.js';
import type { Launcher } from './launch.js';
import { parseSigns, type Sign, signLine, SIGNS_FILE } from './signs.js';

export const AGENT_FILE = path.join(__dirname, 'agent.js');

export function leaveSignIn(folder: string, sign: Sign): void {
  fs.appendFileSync(path.join(folder, SIGNS_FILE), signLine(sign));
}

export function launcherOutside(inheritance: Inheritance): Launcher {
  return {
    agentFile: AGENT_FILE,
    inheritance,
    read: readIfPossible,
    exists: fs.existsSync,
    noteRuntime: ({ name, runsTests }) =>
      leaveSignIn(inheritance.folder, { type: 'runtime', name, runsTests: runsTests && !inheritance.test }),
  };
}

export function readSigns(folder: string): Sign[] {
  return parseSigns(readIfPossible(path.join(folder, SIGNS_FILE)) ?? '');
}
