/** Names what ran out of the agent's sight. Where that may be the tests themselves, it is a fault. */
import path from 'node:path';
import type { Config } from '../../config/config.js';
import type { BlindSpot } from '../../model/events.js';
import type { Journal } from '../../recorder/journal.js';
import { type Sign, signsOf } from './signs.js';

const USE_CHECK = '"eqtrace check" reads the source instead.';
const MAX_NAMED_PORTS = 5;

/** The gravest first: a port is named once. */
const SENT = {
  credential: 'was sent a credential',
  body: 'was sent a form or JSON, which may hold a credential',
  probe: 'answered a tool that was waiting for it',
};

function runtimesIn(signs: Sign[], journal: Journal): { name: string; mayRunTests: boolean }[] {
  const uses = signsOf(signs, 'runtime');
  const sawTests = journal.coverage.tests + journal.unchosenTests + journal.skippedTests > 0;
  return [...new Set(uses.map(({ name }) => name))].map((name) => ({
    name,
    mayRunTests: !sawTests || uses.some((use) => use.name === name && use.runsTests),
  }));
}

function describeServers(signs: Sign[]): string[] {
  const known = new Set(signsOf(signs, 'served-port').map(({ port }) => port));
  return Object.entries(SENT).flatMap(([kind, what]) => {
    const ports = signsOf(signs, 'asked-port').flatMap(({ port, sent }) =>
      sent === kind && !known.has(port) ? port : [],
    );
    if (ports.length === 0) return [];
    for (const port of ports) known.add(port);
    const more = ports.length > MAX_NAMED_PORTS ? ` and ${ports.length - MAX_NAMED_PORTS} more` : '';
    const named = ports.sort((a, b) => a - b).slice(0, MAX_NAMED_PORTS);
    return (
      `A server on local ${ports.length > 1 ? 'ports' : 'port'} ${named.join(', ')}${more} is not watched, and ${what}. ` +
      `If it is this project's, stop it and let the command start it on Node.js. Otherwise, ${USE_CHECK}`
    );
  });
}

export function unwatchedBlindSpots(signs: Sign[], journal: Journal): BlindSpot[] {
  const runtimes = runtimesIn(signs, journal)
    .filter(({ mayRunTests }) => !mayRunTests)
    .map(({ name }) => `Code ran on ${name}, which eqtrace cannot watch. ${USE_CHECK}`);
  return [...runtimes, ...describeServers(signs)].map((message) => ({ kind: 'file', message }));
}

export function unwatchedFaults(signs: Sign[], journal: Journal): string[] {
  const runtimes = runtimesIn(signs, journal)
    .filter(({ mayRunTests }) => mayRunTests)
    .map(
      ({ name }) =>
        `Tests may have run on ${name}, which eqtrace cannot watch. Watch only what runs on Node.js; for the rest, ${USE_CHECK}`,
    );
  return [...signsOf(signs, 'fault').map(({ message }) => message), ...runtimes];
}

/** A nested run that shares the output folder is part of the report. */
export function nestedRunBlindSpots(signs: Sign[], { root, outDir: own }: Config): BlindSpot[] {
  return signsOf(signs, 'nested-run')
    .filter(({ outDir }) => outDir !== own)
    .map(({ outDir }) => ({
      kind: 'file',
      message: `Another eqtrace run inside this one watched part of the command, and reports it in ${path.relative(root, outDir)}.`,
    }));
}
