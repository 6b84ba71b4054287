import { type Config, RULE_IDS, RULE_LEVELS } from './config.js';
import { checkKeys } from './known-keys.js';
import { regexFault } from './regex-source.js';
import type { Setting } from './setting.js';

export const FORMAT_VERSION = 1;

export const EQTRACE_KEYS = [
  'version',
  'tests',
  'dependencies',
  'secret_fields',
  'secret_env',
  'patterns',
  'ignore',
  'rules',
  'otlp',
] as const;

/** Indented lines without dashes are one value to YAML, with spaces between. */
const COMMA_OR_SPACE = /[,\s]/;

/** For the mappings in which these keys would be lost. */
export const BELONG_UNDER_EQTRACE = {
  keys: EQTRACE_KEYS.filter((key) => key !== 'version'),
  belongs: 'under "eqtrace"',
};

export type EqtraceSection = Pick<
  Config,
  'tests' | 'dependencies' | 'secretFields' | 'secretEnv' | 'patterns' | 'ignore' | 'rules' | 'otlp'
>;

/** Reads the keys under `eqtrace`. The test globs are as written. */
export function readEqtraceSection(section: Setting): EqtraceSection {
  // First, because a later format will have keys that are unknown here.
  checkVersion(section.get('version'));
  checkKeys(section, {
    read: EQTRACE_KEYS,
    misplaced: [{ keys: ['name', 'appmap_dir', 'packages'], belongs: 'to the top level' }],
    example: 'eqtrace: { dependencies: false }',
  });
  const tests = section.get('tests').items();
  return {
    tests: tests.map((glob) => glob.text("tests: ['test/auth/**']")),
    dependencies: readDependencies(section.get('dependencies')),
    secretFields: section.get('secret_fields').names('secret_fields: [verificationToken]'),
    secretEnv: section.get('secret_env').names('secret_env: [SHOP_SIGNING]', COMMA_OR_SPACE),
    patterns: readPatterns(section.get('patterns')),
    ignore: section.get('ignore').items().map(readIgnoreEntry),
    rules: readRules(section.get('rules')),
    otlp: section.get('otlp').boolean('otlp: true') ?? false,
  };
}

function checkVersion(setting: Setting): void {
  if (setting.isEmpty) return;
  const version = 'text' in setting.value ? Number(setting.value.text) : NaN;
  if (!Number.isInteger(version) || version < 1) {
    setting.fail(`${setting.name} must be a whole number from 1. For example: version: ${FORMAT_VERSION}`);
  }
  if (version > FORMAT_VERSION) {
    setting.fail(`the file has format version ${version}, but this eqtrace reads ${FORMAT_VERSION}. Upgrade eqtrace.`);
  }
}

function readDependencies(setting: Setting): boolean | string[] {
  if (setting.isEmpty || setting.isBoolean) return setting.boolean('dependencies: false') ?? true;
  if (setting.value.kind === 'number' || setting.value.kind === 'mapping') {
    setting.mustBe('true, false or a list of package names', 'dependencies: [express]');
  }
  return setting.names('dependencies: [express]', COMMA_OR_SPACE);
}

function readPatterns(patterns: Setting): Record<string, string> {
  const example = "patterns: { acme-key: '^acme_[0-9a-f]{32}$' }";
  const entries = patterns.keys(example).flatMap(([id]) => {
    const pattern = patterns.get(id);
    const source = pattern.text(example);
    const fault = regexFault(source);
    if (fault) pattern.fail(`${pattern.name} ${fault}`);
    return source ? [[id, source] as const] : [];
  });
  return Object.fromEntries(entries);
}

function readIgnoreEntry(entry: Setting): Config['ignore'][number] {
  const example = '{ package: old-auth, reason: only guards the staging site }';
  if (entry.value.kind === 'text') return { package: entry.text(example), reason: '' };
  checkKeys(entry, { read: ['package', 'reason'], example });
  const name = entry.get('package').text(example);
  if (!name) entry.fail(`an entry of ${entry.name} needs a package. For example: ${example}`);
  return { package: name, reason: entry.get('reason').anyScalar(example) };
}

function readRules(rules: Setting): Config['rules'] {
  const example = 'rules: { untested-compare: warning, length-leak: off }';
  checkKeys(rules, { read: RULE_IDS, example });
  const entries = RULE_IDS.flatMap((id) => {
    const setting = rules.get(id);
    // A YAML 1.1 tool that rewrites the file turns `off` into `false`.
    const word = setting
      .anyScalar(example)
      .toLowerCase()
      .replace(/^(?:false|no)$/, 'off');
    const level = RULE_LEVELS.find((each) => each === word);
    if (word && !level) setting.fail(`${setting.name} must be error, warning, note or off. For example: ${example}`);
    return level ? [[id, level] as const] : [];
  });
  return Object.fromEntries(entries);
}
