/** Reads another recorder's AppMap. Raw values end here: nothing that it returns holds one. */
import type { Comparison, Recording, Source } from '../../model/events.js';
import { relationOf } from '../../model/relation.js';
import type { AppMap } from '../appmap-file.js';
import { asText, isObject, type JsonObject } from '../json-shapes.js';
import { type Call, labelledCalls } from './calls.js';
import { readLabels } from './labels.js';
import { maskName, maskTestName } from './mask.js';
import { type Detectors, sidesOf, toOperand } from './operands.js';
import { rootAbove } from './paths.js';
import { Places } from './places.js';
import { returnedValues, type Value } from './values.js';

export interface ForeignRecording {
  recording: Recording;
  secrets: Source[];
  /** Set if nothing is labelled `string.equals`, so that no comparison could be seen: the file's name, masked. */
  unlabelledFile?: string;
}

export interface ForeignOptions extends Detectors {
  /** The folder of the project that is being scanned. */
  root: string;
}

/** Each secret's text, with its source and the position from which it is known. */
type Secrets = Map<string, { source: Source; position: number }>;

export function readForeignRecording(appMap: AppMap, fileName: string, options: ForeignOptions): ForeignRecording {
  const labels = readLabels(appMap.classMap);
  const calls = labelledCalls(appMap.events, labels);
  const testPath = testPathOf(appMap.metadata);
  const recordedRoot = testPath && rootAbove(testPath);
  const places = new Places(recordedRoot ? [options.root, recordedRoot] : [options.root]);
  const detectors = { ...options, matchPattern: memoized(options.matchPattern) };

  const secrets = rememberSecrets(calls.secrets, places);
  const sensitive = new Set(secrets.keys());
  const comparisons = new Map<string, Comparison>();

  function isWholeSecret(text: string): boolean {
    if (secrets.has(text)) return true;
    const match = detectors.matchPattern(text);
    return match?.start === 0 && match.end === text.length;
  }

  for (const call of calls.comparisons) {
    const sides = sidesOf(call.event.whole, isWholeSecret);
    if (!sides) continue;
    const sourceOf = ({ text }: Value): Source | undefined => {
      const secret = secrets.get(text);
      return secret && secret.position <= call.position ? secret.source : undefined;
    };
    const matters = (side: Value): unknown =>
      sourceOf(side) ?? detectors.matchPattern(side.text) ?? detectors.isBcryptDigest(side.text);
    if (!sides.some(matters)) continue;

    const [left, right] = sides;
    sensitive.add(left.text).add(right.text);
    const comparison: Comparison = {
      ...places.siteOf(call),
      method: 'labelled',
      operator: operatorOf(call.event.whole),
      operands: [toOperand(left, sourceOf(left), detectors), toOperand(right, sourceOf(right), detectors)],
      relation: relationOf(left.text, right.text),
      circumstances: [],
    };
    comparisons.set(JSON.stringify(comparison), comparison);
  }

  // Masking is slow, and only a comparison brings the name into a report.
  const name = comparisons.size > 0 ? asText(appMap.metadata.name) : undefined;
  const test = {
    ...(name && { name: maskTestName(name, sensitive, detectors) }),
    ...(testPath && { file: places.fileAt(testPath).file }),
  };
  const isLabelled = labels.hasComparisons || calls.comparisons.length > 0;
  return {
    recording: { test, comparisons: [...comparisons.values()] },
    secrets: [...secrets.values()].map(({ source }) => source),
    unlabelledFile: isLabelled ? undefined : maskName(fileName, sensitive, detectors),
  };
}

function rememberSecrets(calls: Call[], places: Places): Secrets {
  const secrets: Secrets = new Map();
  for (const { event, position, returned } of calls) {
    const source: Source = { origin: 'label', description: `the result of ${operatorOf(event.whole)}` };
    const frame = places.locate(event.whole)?.frame;
    if (frame) source.place = { file: frame.file, line: frame.line, column: frame.column, package: frame.package };
    for (const { text } of returnedValues(returned?.whole.return_value)) {
      if (!secrets.has(text)) secrets.set(text, { source, position });
    }
  }
  return secrets;
}

/** `==` for an operator and `equals()` for a function. */
function operatorOf(call: JsonObject): string {
  const name = asText(call.method_id) ?? 'anonymous';
  return /\w/.test(name) ? `${name}()` : name;
}

function testPathOf({ source_location: location, recording }: JsonObject): string | undefined {
  const text = asText(location) ?? (isObject(recording) ? asText(recording.source_location) : undefined);
  return text?.replace(/:\d{1,9}(?::\d{1,9})?$/, '');
}

/** A recording compares the same few strings thousands of times. */
function memoized<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    if (!results.has(text)) results.set(text, compute(text));
    return results.get(text) as Result;
  };
}
