/** A server that runs apart from the tests cannot tell which of them it serves. It may be any that connects to something. */
import diagnostics from 'node:diagnostics_channel';
import { currentScope } from '../context/tests.js';
import { attempt, writeOnce } from '../host/journal.js';

const CHANNELS = ['net.client.socket', 'http.client.request.start', 'undici:request:create'];

let latestFile: string | undefined;

export function noteClient(): void {
  const { file, name } = currentScope();
  if (file === undefined || file === latestFile || name === undefined) return;
  latestFile = file;
  writeOnce({ type: 'client', file });
}

export function watchClients(): void {
  for (const channel of CHANNELS) diagnostics.subscribe(channel, () => attempt('following a test', noteClient));
}
