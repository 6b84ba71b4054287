// Recordings in the shape that AppMap's Ruby agent gives a Rails test: requests, framework callbacks, queries, and
// String#== labelled, which makes up a fifth of the calls. Every tenth recording compares a labelled secret.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

// The class map and the last request bring each file to about 500 kB.
const EVENT_BYTES = 465_000;
const GEM = '/opt/ruby/lib/ruby/gems/3.3.0/gems/actionpack-7.1.3/lib/action_controller';

const method = (owner, name, file, line, labels) => ({ owner, name, file, line, labels });
const EQUALS = method('String', '==', 'String#==', undefined, ['string.equals']);
const NEW_TOKEN = method('User', 'new_token', 'app/models/user.rb', 31, ['secret']);
const AUTHENTICATE = method('User', 'authenticated?', 'app/models/user.rb', 42);
const ACTIONS = Array.from({ length: 20 }, (_, n) => method(`Page${n}`, 'show', `app/controllers/page${n}.rb`, 5));
const CALLBACKS = Array.from({ length: 40 }, (_, n) => method(`Filter${n}`, 'invoke', `${GEM}/filter${n}.rb`, 12));

const CLASS_MAP = [
  {
    type: 'package',
    name: 'app',
    children: [EQUALS, NEW_TOKEN, AUTHENTICATE, ...ACTIONS, ...CALLBACKS].map(
      ({ owner, name, file, line, labels }) => ({
        type: 'class',
        name: owner,
        children: [{ type: 'function', name, location: line ? `${file}:${line}` : file, static: false, labels }],
      }),
    ),
  },
];

function recording(number) {
  const events = [];
  let bytes = 0;
  const add = (event) => {
    bytes += events[events.push(JSON.stringify({ id: events.length + 1, thread_id: 4900, ...event })) - 1].length;
    return events.length;
  };
  const value = (className, text) => ({ class: className, object_id: 20 * events.length, value: text });
  const object = (className) => value(className, `#<${className}:0x00007fdda3${events.length.toString(16)}>`);
  const span = (call, inside, result) => {
    const id = add({ event: 'call', ...call });
    inside?.();
    add({ event: 'return', parent_id: id, elapsed: 0.000012, ...result });
  };
  const invoke = ({ owner, name, file, line }, { receiver = object(owner), argument, result, inside }) => {
    const parameters = argument ? [{ name: 'arg', kind: 'req', ...argument }] : [];
    const call = { defined_class: owner, method_id: name, path: file, lineno: line, static: false };
    span({ ...call, parameters, receiver }, inside, { return_value: result ?? value('Array', '[]') });
  };
  const compare = (left, right) =>
    invoke(EQUALS, { receiver: value('String', left), argument: right, result: value('FalseClass', 'false') });

  function serve(request) {
    const token = createHash('sha256').update(`${number} ${request}`).digest('base64url');
    invoke(NEW_TOKEN, { result: value('String', token) });
    for (const [index, callback] of CALLBACKS.entries()) {
      const other = index % 8 ? value('NilClass', null) : value('String', `/pages/${number}/${request}`);
      const inside = () => index % 4 === 0 && compare(`/pages/${index}`, other);
      invoke(callback, { argument: object('ActionDispatch::Request'), inside });
    }
    span({ sql_query: { database_type: 'sqlite', sql: `SELECT * FROM users WHERE id = ${request} LIMIT 1` } });
    if (number % 10 === 0 && request === 0)
      invoke(AUTHENTICATE, { inside: () => compare(token, value('String', 'x')) });
  }

  for (let request = 0; bytes < EVENT_BYTES; request++) {
    span(
      { http_server_request: { request_method: 'GET', path_info: `/pages/${request}` }, message: [] },
      () => invoke(ACTIONS[request % ACTIONS.length], { inside: () => serve(request) }),
      { http_server_response: { status_code: 200 } },
    );
  }
  const metadata = {
    name: `Pages ${number}`,
    source_location: `test/pages_${number}_test.rb:7`,
    client: { name: 'appmap', url: 'https://github.com/getappmap/appmap-ruby' },
    recorder: { name: 'minitest' },
  };
  return `${JSON.stringify({ version: '1.5.1', metadata, classMap: CLASS_MAP }).slice(0, -1)},"events":[${events}]}`;
}

/** Writes `count` recordings of half a megabyte each, and gives their total size and how many hold the leak. */
export function writeRecordings(folder, count) {
  fs.mkdirSync(folder, { recursive: true });
  let bytes = 0;
  for (let number = 0; number < count; number++) {
    const text = recording(number);
    fs.writeFileSync(path.join(folder, `pages_${number}.appmap.json`), text);
    bytes += text.length;
  }
  return { bytes, leaks: Math.ceil(count / 10) };
}
