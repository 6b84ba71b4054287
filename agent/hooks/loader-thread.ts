/** When the program registers a loader, ES modules load on another thread, and must be rewritten there. */
import type Module from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import type { Plan, SitePlan } from '../../analysis/plan/plan.js';
import { addUnit, receiveUnitsThrough, Unit } from '../files/units.js';
import { builtIn } from '../host/built-ins.js';
import { join } from '../host/paths.js';
import { settings } from '../host/settings.js';
import { expectUnseenCode } from './pipeline.js';

export interface LoaderData {
  folder: string;
  port: MessagePort;
}

export interface SentUnit {
  path: string;
  code: string;
  plan: Omit<Plan, 'sites'>;
  sites: SitePlan[];
  firstSite: number;
}

let registrations = 0;

function receiveFrom(port: MessagePort): void {
  const { receiveMessageOnPort } = builtIn('worker_threads');
  for (let received; (received = receiveMessageOnPort(port));) {
    const { path, code, plan, sites, firstSite } = JSON.parse(received.message as string) as SentUnit;
    addUnit(new Unit(path, code, { ...plan, sites: () => sites }, firstSite));
  }
}

/** The program's loaders see this one load. Given a file outside node_modules, some would compile it as the project's. */
function loaderUrl(): string {
  const path = JSON.stringify(join(host.folder, 'loader.js'));
  const code = `export const { initialize, load } = process.getBuiltinModule('module').createRequire(${path})(${path});`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

export function registerOnLoaderThread(register: typeof Module.register): void {
  const url = loaderUrl();
  if (registrations++ > 0) return register(url);
  const { port1, port2 } = new (builtIn('worker_threads').MessageChannel)();
  receiveUnitsThrough(() => receiveFrom(port1));
  register<LoaderData>(url, { data: { folder: settings.folder, port: port2 }, transferList: [port2] });
  expectUnseenCode();
}
