/** V8 reports coverage as offsets into the code that ran. This puts them back to where they were before rewriting. */
import type * as Inspector from 'node:inspector';
import { unitNamed } from '../files/units.js';
import { builtIn, whenLoaded } from '../host/built-ins.js';
import { atVeryEnd } from '../host/exit.js';
import { listFolder, readText, removeFile, replaceFile } from '../host/files.js';
import { attempt, threadName } from '../host/journal.js';
import { type AnyFunction, apply, wrapCall } from '../host/patch.js';
import { fileOf, join } from '../host/paths.js';

interface Coverage {
  result: Inspector.Profiler.ScriptCoverage[];
  'source-map-cache'?: Record<string, { lineLengths?: number[] }>;
}

const DOING = 'correcting coverage';

function restoreOffsets(coverage: Coverage): void {
  for (let index = coverage.result.length - 1; index >= 0; index--) {
    const { url, functions } = coverage.result[index] as Inspector.Profiler.ScriptCoverage;
    if (fileOf(url)?.startsWith(host.folder)) coverage.result.splice(index, 1);
    const unit = unitNamed(url);
    if (!unit?.plan.insertions.length) continue;
    for (const range of functions.flatMap(({ ranges }) => ranges)) {
      range.startOffset = unit.restore(range.startOffset);
      range.endOffset = unit.restore(range.endOffset);
    }
  }
  for (const [url, entry] of Object.entries(coverage['source-map-cache'] ?? {})) {
    const text = entry.lineLengths && unitNamed(url)?.script.text;
    if (text) entry.lineLengths = text.split(/[\n\u2028\u2029]/).map((line) => line.length);
  }
}

/** For Jest's and Vitest's V8 providers. */
function hookInspector(): void {
  const { Session } = builtIn('inspector');
  wrapCall(Session.prototype, 'post', (post, session, args) => {
    const callback = args[args.length - 1];
    if (args[0] === 'Profiler.takePreciseCoverage' && typeof callback === 'function') {
      args[args.length - 1] = (error: unknown, coverage: Coverage): unknown => {
        if (!error) attempt(DOING, () => restoreOffsets(coverage));
        return (callback as AnyFunction)(error, coverage);
      };
    }
    return apply(post, session, args);
  });
}

/** For c8 and `node --test`. Node writes its file after all JavaScript has ended, so take the counts just before. */
function correctFiles(folder: string): void {
  builtIn('v8').takeCoverage();
  const { threadId } = builtIn('worker_threads');
  const ownFile = new RegExp(`^coverage-${process.pid}-\\d+-${threadId}\\.json$`);
  for (const name of listFolder(folder).filter((each) => ownFile.test(each))) {
    const coverage = JSON.parse(readText(join(folder, name)) ?? '') as Coverage;
    restoreOffsets(coverage);
    // Node's own last file repeats the rewritten line lengths, and c8 believes the file whose name sorts last.
    const lastName = name.replace('-', '-9999999999');
    replaceFile(join(folder, lastName), JSON.stringify(coverage), join(folder, `${threadName}.tmp`));
    removeFile(join(folder, name));
  }
}

export function hookCoverage(): void {
  if (!process.features.inspector) return;
  whenLoaded('inspector', hookInspector);
  const folder = process.env.NODE_V8_COVERAGE;
  if (folder) atVeryEnd(() => attempt(DOING, () => correctFiles(folder)));
}
