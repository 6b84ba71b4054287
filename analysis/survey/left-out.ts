/** The files that hold no check worth naming: tests, generated code, and code that runs in a browser. */
import { hasTestName } from '../../model/files.js';

const SOURCE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const TEST_SUPPORT =
  /(?:^|\/)(?:__\w+__|fixtures?|mocks?|e2e|cypress|testing|test[-_]?(?:utils?|helpers?|data|setup)|(?:integration|unit|e2e|api)[-_]tests?|benchmarks?)[/.]|[.-](?:stories|mock|fixture|cy|bench|test|spec)\.\w+$/;
const GENERATED_NAME =
  /(?:^|\/)(?:dist|vendor|vendored|third[-_]party|bower_components|coverage|_?generated)\/|[.-](?:min|bundle|generated|gen)\.\w+$/;
const GENERATED_NOTE =
  /@generated|\bdo not (?:edit|modify)\b|\b(?:auto-?|automatically )generated\b|\bcode generated\b/i;
const MAX_MEAN_LINE = 300;

const BROWSER =
  /\b(?:document\.(?:get|query|create|add|body|cookie)|window\.(?:location|add|open|inner)|(?:local|session)Storage\.)|\buse(?:State|Effect|Ref|Memo|Callback|Context|Reducer|Form)[(<]|(?:from |require\()['"](?:vue|svelte|jquery|mobx-react|@angular\/core|@ember\/|react-native)/;
const SERVER =
  /(?:from |require\()['"](?:node:|(?:crypto|fs|https?|express|koa|fastify|next\/(?:server|headers))['"])|['"]use server['"]|\breq(?:uest)?\.(?:headers|body|query)\b|\bgetServerSideProps\b|export (?:async function|const) (?:loader|action)\b/;

export function isSourceFile(file: string): boolean {
  return SOURCE_FILE.test(file);
}

export function isLeftOutByName(file: string): boolean {
  return hasTestName(file) || TEST_SUPPORT.test(file) || GENERATED_NAME.test(file);
}

function isGenerated(source: string): boolean {
  const head = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/|['"]use strict['"];?))*/.exec(source.slice(0, 1000))?.[0] ?? '';
  if (GENERATED_NOTE.test(head) || /^\/\/# sourceMappingURL=/m.test(source.slice(source.lastIndexOf('\n//#') + 1)))
    return true;
  let lines = 1;
  for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) lines++;
  return source.length > 10 * MAX_MEAN_LINE && source.length / lines > MAX_MEAN_LINE;
}

export function isLeftOutByText(source: string): boolean {
  return isGenerated(source) || /^['"]use client['"]/m.test(source) || (BROWSER.test(source) && !SERVER.test(source));
}
