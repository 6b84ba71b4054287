/** Starts the agent, inside its own realm. */
import Module from 'node:module';
import { MIN_BUILT_IN_LENGTH } from '../model/patterns/index.js';
import { beginBareRun } from './bare-run.js';
import { watchConstantTimeChecks } from './comparisons/constant-time.js';
import { onActivityStart } from './context/activity.js';
import { latestContextGlobal } from './context/globals.js';
import { afterEachTest, currentScope, enterTestFile, inheritTest, noteScript } from './context/tests.js';
import { closeInMemoryRequests } from './credentials/in-memory.js';
import { watchHttp, watchHttp2 } from './credentials/sockets.js';
import { runningPlace } from './files/places.js';
import type { Unit } from './files/units.js';
import { numberSitesFrom } from './files/watch.js';
import { hookChildren, inherit } from './hooks/children.js';
import { hookCommonJs } from './hooks/commonjs.js';
import { hookCoverage } from './hooks/coverage.js';
import { hookEsModules } from './hooks/es-modules.js';
import type { LoaderData, SentUnit } from './hooks/loader-thread.js';
import { hookLocalServers } from './hooks/local-servers.js';
import { hookModuleLabels } from './hooks/module-labels.js';
import { type Loaded, prepareLoaded } from './hooks/module-source.js';
import { beforeCodeRuns, isPackageManager } from './hooks/pipeline.js';
import { correctStackColumns } from './hooks/stack-columns.js';
import { hookVm } from './hooks/vm.js';
import { hookWindowsShells } from './hooks/windows-shells.js';
import { builtIn, isMainThread, whenLoaded } from './host/built-ins.js';
import { disguiseStackOverflows } from './host/errors.js';
import { atVeryEnd } from './host/exit.js';
import { attempt, flushJournal, placeFailuresWith, write } from './host/journal.js';
import { loadSettings, settings } from './host/settings.js';
import { memory } from './memory/thread-memory.js';
import { rememberEnvironment } from './origins/environment.js';
import { watchNodeBytes } from './origins/node-bytes.js';
import { watchNodeHashes } from './origins/node-hashes.js';
import { watchWebCrypto } from './origins/web-crypto.js';
import { hideProbesInAssertions } from './probes/assertions.js';
import { installProbesInHost } from './probes/install.js';
import { watchClients } from './runners/clients.js';
import { followNodeTest } from './runners/node-test.js';
import { followVitest } from './runners/vitest.js';

const LOADER_THREAD_SITES = 2 ** 29;

/** Catches up with what the program has set up since the last file was loaded. */
function catchUp(unit?: Unit): void {
  const globals = [host.global, latestContextGlobal() ?? host.global];
  // Mocha and tape load all test files before they run any.
  if (unit?.plan.registersTests && currentScope().name === undefined) enterTestFile(unit.file.path);
  for (const global of globals) followVitest(global);
  if (!unit || unit.plan.insertions.length > 0) {
    for (const global of globals) correctStackColumns(global.Error);
  }
  if (unit?.file.installedAs === undefined) rememberEnvironment();
}

function watch(): void {
  if (isMainThread) write({ type: 'process', pid: process.pid });
  atVeryEnd(isMainThread ? () => write({ type: 'end' }) : flushJournal);
  installProbesInHost();
  memory.prefilter.watchLengthsFrom(Object.keys(settings.config.patterns).length > 0 ? 1 : MIN_BUILT_IN_LENGTH);
  onActivityStart(() => memory.prefilter.startActivity());
  beforeCodeRuns(catchUp);
  afterEachTest(closeInMemoryRequests);
  whenLoaded('test', followNodeTest);
  whenLoaded('http2', watchHttp2);
  whenLoaded('assert', hideProbesInAssertions);
  for (const hook of [watchNodeHashes, watchNodeBytes, watchConstantTimeChecks]) whenLoaded('crypto', hook);
  const steps = [
    noteScript,
    rememberEnvironment,
    watchWebCrypto,
    watchHttp,
    watchClients,
    hookModuleLabels,
    hookCoverage,
    hookCommonJs,
    hookEsModules,
    hookVm,
    hookLocalServers,
  ];
  for (const step of steps) attempt('starting', step);
}

export function start(): void {
  // Preloads also run on Node's loader thread, which has no parent port and none of the program's code.
  if (!isMainThread && builtIn('worker_threads').parentPort === null) return;
  const inheritance = inherit();
  const bareRun = inheritance || !isMainThread ? undefined : beginBareRun();
  const folder = inheritance?.folder ?? bareRun?.folder;
  if (folder === undefined || !loadSettings(folder)) return;
  disguiseStackOverflows();
  placeFailuresWith(runningPlace);
  inheritTest(inheritance?.test);
  for (const hook of [hookWindowsShells, hookChildren]) attempt('starting', hook);
  if (!isPackageManager()) attempt('starting', watch);
  bareRun?.reportAtEnd();
  // With --import, modules may have been imported already.
  Module.syncBuiltinESMExports();
}

export function startOnLoaderThread({
  folder,
  port,
}: LoaderData): ((url: string, loaded: Loaded) => Loaded) | undefined {
  if (!loadSettings(folder)) return undefined;
  numberSitesFrom(LOADER_THREAD_SITES);
  beforeCodeRuns((unit) => {
    if (!unit) return;
    // This thread is never told that the process ends.
    flushJournal();
    const { file, code, plan, firstSite } = unit;
    port.postMessage(
      JSON.stringify({ path: file.path, code, plan, sites: plan.sites(), firstSite } satisfies SentUnit),
    );
  });
  return (url, loaded) => attempt('loading code', () => prepareLoaded(url, loaded, /^(?:module|commonjs)/)) ?? loaded;
}
