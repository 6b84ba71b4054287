/** Reads each format as its consumers do. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { SaxesParser } from 'saxes';

const require = createRequire(import.meta.url);

function validatorFor(schema, options) {
  const validate = addFormats(new Ajv({ allErrors: true, ...options })).compile(schema);
  return (document) => (validate(document) ? [] : validate.errors);
}

export function sarifErrors(document) {
  const schema = require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  // It declares draft 4, and reads the same in draft 7 without these two keys.
  const keywords = Object.entries(schema).filter(([key]) => key !== '$schema' && key !== 'id');
  return validatorFor(Object.fromEntries(keywords), { strict: false, unicodeRegExp: false })(document);
}

export function reportErrors(document) {
  const schema = fs.readFileSync(new URL('../../../reports/report.schema.json', import.meta.url), 'utf8');
  return validatorFor(JSON.parse(schema))(document);
}

/** Every element, in document order. Throws unless the XML is well formed. */
export function xmlElements(xml) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { tag: name, ...attributes, text: '' };
    elements.push(element);
    open.push(element);
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return elements;
}

/** The commands that the GitHub Actions runner would obey in a log. */
export function workflowCommands(log) {
  const decode = (text) => text.replace(/%(0D|0A|3A|2C|25)/g, decodeURIComponent);
  const commands = [];
  let resumeToken;
  for (const line of log.split(/\r\n|\r|\n/)) {
    const match = /^\s*::([\w-]+)(?: (.*?))?::(.*)$/.exec(line) ?? /##\[([\w-]+)(?: (.*?))?\](.*)$/.exec(line);
    if (!match) continue;
    const [, name, properties = '', message] = match;
    if (resumeToken) resumeToken = name === resumeToken ? undefined : resumeToken;
    else if (name === 'stop-commands') resumeToken = message;
    else {
      const pairs = properties.split(',').map((pair) => pair.split(/=(.*)/, 2).map(decode));
      commands.push({ name, ...Object.fromEntries(pairs), message: decode(message) });
    }
  }
  return commands;
}
