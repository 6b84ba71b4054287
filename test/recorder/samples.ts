import path from 'node:path';
import { exportAppMaps } from '../../recorder/appmap-exporter.js';
import { ownRecordingFiles } from '../../recorder/recording-files.js';
import { RecordingReader } from '../../recorder/recording-reader.js';
import { toSpans } from '../../recorder/spans.js';
import { isBcryptDigest } from '../../model/patterns/bcrypt.js';
import { createPatternMatcher } from '../../model/patterns/index.js';
import { createProject } from '../support/project.js';

export const SECRET = 'Zq81-vNw4_kT0pLm72xYbd';
export const GUESS = 'Hj55-aaRe9_uW3cVn18sQo';
export const TOKEN = ['ghp', 'Ab3dEf6hIj9lMn2pQr5tUv8xYz1bCd4fGh7j'].join('_');
export const BCRYPT = ['$2b$10$', 'N9qo8uLOickgx2ZMRZoMye', 'IjZAgcfl7p92ldGxad68LJZdL17lhWy'].join('');
export const DETECTORS = { matchPattern: createPatternMatcher({}), isBcryptDigest };

export const KEY_SOURCE = {
  origin: 'label',
  description: 'the result of apiKey()',
  place: { file: 'src/keys.js', line: 2, column: 1 },
};
export const KEY = { fingerprint: 'a1a1a1a1', type: 'string', length: 22, secret: { ...KEY_SOURCE, part: 'whole' } };
export const OTHER = { fingerprint: 'b2b2b2b2', type: 'string', length: 22 };

export const comparisonAt = (line, facts = {}) => ({
  site: { file: 'src/auth.js', line, column: 7, functionName: 'check' },
  method: 'equality',
  operator: '===',
  operands: [KEY, OTHER],
  relation: 'similar',
  circumstances: [],
  callPath: [{ file: 'test/auth.test.js', line: 9, column: 3 }],
  ...facts,
});

export const coverageWith = (facts = {}) => ({
  processes: 1,
  files: 3,
  tests: 2,
  subset: false,
  secrets: [KEY_SOURCE],
  secretTestFiles: ['test/auth.test.js'],
  blindSpots: [],
  ...facts,
});

export const inTest = (name, ...comparisons) => ({ test: { name, file: 'test/auth.test.js' }, comparisons });

/** Writes a run's recordings and gives their paths, the run's own first. */
export function writeRun(outDir, recordings, { coverage = coverageWith(), fault } = {}) {
  exportAppMaps(toSpans({ recordings, coverage }, { project: 'shop', fault }), outDir);
  return ownRecordingFiles(outDir).sort();
}

export function readFiles(files) {
  const reader = new RecordingReader({ root: '/checkout', ...DETECTORS });
  const read = files.flatMap((file) => reader.read(file));
  return { read, comparisons: read.flatMap(({ comparisons }) => comparisons), ...reader.totals() };
}

/** Reads each document, text or buffer as a file. */
export function readContents(...contents) {
  const files = Object.fromEntries(contents.map((content, index) => [`${index}.appmap.json`, content]));
  const { dir } = createProject(files);
  return readFiles(Object.keys(files).map((name) => path.join(dir, name)));
}

export const string = (value, className = 'String') => ({ class: className, value });

const FUNCTIONS = {
  token: { defined_class: 'User', method_id: 'token', path: 'app/user.rb', lineno: 3, static: false },
  check: { defined_class: 'User', method_id: 'check', path: 'app/user.rb', lineno: 12, static: false },
  equals: { defined_class: 'String', method_id: '==', path: 'String#==', static: false },
};

/** Calls as a tree, for `foreignAppMap`. `result: false` makes one that never returned. */
export const call = (fields, inside = [], result = undefined) => ({ fields, inside, result });
export const makesSecret = (result = string(SECRET)) => call(FUNCTIONS.token, [], result);
export const inCheck = (...inside) => call(FUNCTIONS.check, inside);
export const compares = (receiver = string(SECRET), argument = string(GUESS)) =>
  call({ ...FUNCTIONS.equals, receiver, parameters: [argument] });

/** An AppMap as another language's recorder writes it, by default with one leak at app/user.rb:12. */
export function foreignAppMap(calls = [makesSecret(), inCheck(compares())], metadata = {}) {
  const events = [];
  const flatten = ({ fields, inside, result }) => {
    const id = events.push({ id: events.length + 1, event: 'call', thread_id: 1, ...fields });
    inside.forEach(flatten);
    if (result === false) return;
    events.push({ id: events.length + 1, event: 'return', thread_id: 1, parent_id: id, return_value: result });
  };
  calls.forEach(flatten);

  const member = (name, location, labels) => ({ type: 'function', name, location, static: false, labels });
  const user = [member('token', 'app/user.rb:3', ['secret']), member('check', 'app/user.rb:12')];
  const children = [
    { type: 'class', name: 'User', children: user },
    { type: 'class', name: 'String', children: [member('==', 'String#==', ['string.equals'])] },
  ];
  return {
    version: '1.5.1',
    metadata: { name: 'signs in', source_location: 'test/user_test.rb:5', ...metadata },
    classMap: [{ type: 'package', name: 'app', children }],
    events,
  };
}
