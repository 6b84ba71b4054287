// Bundles each entry point into dist/. Libraries are bundled too, because Node loads one file much faster than many.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');
const manifest = JSON.parse(read('package.json'));

const ENTRY_POINTS = {
  main: 'cli/main.ts',
  begin: 'cli/begin.ts',
  finish: 'cli/finish.ts',
  'survey-worker': 'cli/survey/worker.ts',
  'flow-parser': 'analysis/parse/flow.ts',
  loader: 'agent/loader.ts',
  core: 'agent/core.ts',
  globs: 'agent/session/globs.ts',
  announce: 'agent/session/announce.ts',
  'print-options': 'agent/session/print-options.ts',
};

/** Large parts that a run needs late or never. Each is a bundle of its own, which the others load when they must. */
const APART = [
  { name: 'yaml', entry: 'node_modules/yaml/dist/index.js', filter: /^yaml$/ },
  { name: 'cross-spawn', entry: 'node_modules/cross-spawn/index.js', filter: /^cross-spawn$/ },
  {
    name: 'require-in-the-middle',
    entry: 'node_modules/require-in-the-middle/index.js',
    filter: /^require-in-the-middle$/,
  },
  {
    name: 'otlp-exporter',
    entry: 'node_modules/@opentelemetry/exporter-trace-otlp-http/build/esm/index.js',
    filter: /^@opentelemetry\/exporter-trace-otlp-http$/,
  },
  { name: 'spans', entry: 'recorder/spans.ts', filter: /\/spans\.js$/ },
  { name: 'reporting', entry: 'cli/reporting.ts', filter: /\/reporting\.js$/ },
  // There must be only one such class, for `instanceof` to work across bundles.
  { name: 'usage-error', entry: 'config/usage-error.ts', filter: /\/usage-error\.js$/ },
];
const keepApart = {
  name: 'keep-apart',
  setup(bundler) {
    for (const { name, filter } of APART) {
      bundler.onResolve({ filter }, () => ({ path: `./${name}.js`, external: true }));
    }
  },
};

/** The parser is in one bundle. The others load it at their first parse, which a clean run never comes to. */
const parserOnDemand = {
  name: 'parser-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/planning\.js$/ }, ({ path: file }) => ({ path: file, external: true }));
    bundler.onLoad({ filter: /analysis[\\/]parse[\\/]parse\.ts$/ }, () => ({
      contents: "export const parse = (...given) => require('./planning.js').parse(...given);",
    }));
  },
};

/** Few projects have Flow types, and their parser is large. In the agent's realm, `host` loads it unnoticed. */
const flowParserOnDemand = {
  name: 'flow-parser-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/flow-parser\.js$/ }, ({ path: file }) => ({ path: file, external: true }));
    bundler.onLoad({ filter: /analysis[\\/]parse[\\/]flow\.ts$/ }, () => ({
      contents: `let loaded;
        const load = () => (typeof host === 'undefined' ? require('./flow-parser.js') : host.loadBundle('flow-parser'));
        export const parseFlow = (source) => (loaded ??= load()).parseFlow(source);`,
    }));
  },
};

/** With DEBUG set, require-in-the-middle would write to the tested program's standard error. */
const withoutDebugLog = {
  name: 'without-debug-log',
  setup(bundler) {
    bundler.onResolve({ filter: /^debug$/ }, () => ({ path: 'debug', namespace: 'silent' }));
    bundler.onLoad({ filter: /^debug$/, namespace: 'silent' }, () => ({
      contents: 'module.exports = () => () => {};',
    }));
  },
};

const findNativePart = {
  name: 'find-native-part',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?module$/ }, ({ importer }) =>
      /oxc-parser.src-js.bindings\.js$/.test(importer)
        ? { path: path.join(root, 'analysis/parse/native-part.ts') }
        : undefined,
    );
  },
};

/** What the parser expects and the agent's realm lacks. Its timer only lets go of a buffer, which can happen at once. */
const PARSER_GLOBALS = `
const parserUrl = require('node:url').pathToFileURL(require.resolve('./planning.js')).href;
const { TextEncoder } = require('node:util');
const setTimeout = (release) => (release(), { unref() {} });
const clearTimeout = () => {};`;

/** Cached plans are valid only for the code and the libraries that made them. */
function agentDigest() {
  const hash = createHash('sha256').update(JSON.stringify(manifest.devDependencies));
  for (const folder of ['config', 'model', 'rules', 'analysis', 'agent', 'cli/survey']) {
    const files = fs.readdirSync(path.join(root, folder), { recursive: true }).filter((file) => file.endsWith('.ts'));
    for (const file of files.sort()) hash.update(read(`${folder}/${file}`));
  }
  return hash.digest('hex');
}

const shared = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // import() of a dependency becomes require(), which spares the start-up of the ES module loader.
  supported: { 'dynamic-import': false },
  metafile: true,
  write: false,
};

const withoutNode = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /\/same-content\.js$/ }, () => ({
      path: path.join(root, 'compare/same-content.edge.ts'),
    }));
  },
};

/** `eqtrace/compare`, in both module systems. */
function buildCompare(name, options) {
  const both = { ...shared, outdir: undefined, ...options };
  return [
    build({ ...both, entryPoints: ['compare/index.ts'], format: 'cjs', outfile: `dist/${name}.js` }),
    build({ ...both, entryPoints: ['compare/index.mts'], format: 'esm', outfile: `dist/${name}.mjs` }),
  ];
}

const builds = await Promise.all([
  build({
    ...shared,
    entryPoints: { ...ENTRY_POINTS, ...Object.fromEntries(APART.map(({ name, entry }) => [name, entry])) },
    // ES module builds let unused code be left out.
    mainFields: ['module', 'main'],
    plugins: [keepApart, parserOnDemand, withoutDebugLog],
    define: { EQTRACE_VERSION: JSON.stringify(manifest.version), EQTRACE_BUILD: JSON.stringify(agentDigest()) },
  }),
  // The parser is an ES module, which cannot be loaded from inside a load hook. It finds its native part by its URL.
  build({
    ...shared,
    entryPoints: { planning: 'analysis/index.ts' },
    external: ['@oxc-parser/*'],
    plugins: [findNativePart, flowParserOnDemand],
    define: {
      'import.meta.url': 'parserUrl',
      EQTRACE_PARSER_VERSION: JSON.stringify(manifest.devDependencies['oxc-parser']),
    },
    banner: { js: PARSER_GLOBALS },
  }),
  // These two start on any Node.js, if only to say that it is too old.
  build({ ...shared, entryPoints: { cli: 'cli/launch.ts' }, external: ['./main.js'], target: 'node8' }),
  build({ ...shared, entryPoints: { agent: 'agent/main.ts' }, target: 'node12' }),
  ...buildCompare('compare'),
  ...buildCompare('compare.edge', { platform: 'neutral', target: 'es2020', plugins: [withoutNode] }),
]);

/** esbuild copies each of Node's modules to give it a default export, which adds milliseconds to every start. */
function withoutCopying(code) {
  return code.replace(/__toESM\((require\("([\w:/]+)"\))(?:, 1)?\)/g, (whole, call, name) =>
    isBuiltin(name) ? `({ __proto__: ${call}, default: ${call} })` : whole,
  );
}

const notices = licencesOf(
  root,
  builds.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
);
const outputs = [
  ...builds.flatMap(({ outputFiles }) =>
    outputFiles.map((file) => ({ path: file.path, text: withoutCopying(file.text) })),
  ),
  { path: path.join(dist, 'LICENSES.txt'), text: notices },
  { path: path.join(dist, 'agent.d.ts'), text: 'export {};\n' },
];
fs.mkdirSync(dist, { recursive: true });
for (const { path: file, text } of outputs) {
  // Renamed into place, so that a process which starts meanwhile never reads half a bundle.
  const draft = `${file}.${process.pid}`;
  fs.writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(draft, file);
}

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'compare'], { cwd: root, stdio: 'inherit' });
}
