// Bundles each entry point into dist/. Runtime dependencies stay outside the bundles.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

const ENTRY_POINTS = {
  cli: 'cli/main.ts',
  finish: 'cli/finish.ts',
  compare: 'compare/index.ts',
};

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ENTRY_POINTS,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  external: Object.keys(manifest.dependencies),
  // import() of a dependency becomes require(), which spares the start-up of the ES module loader.
  supported: { 'dynamic-import': false },
  define: { EQTRACE_VERSION: JSON.stringify(manifest.version) },
  write: false,
});

fs.mkdirSync(dist, { recursive: true });
for (const { path: file, text } of outputFiles) {
  // Renamed into place, so that a process which starts meanwhile never reads half a bundle.
  const draft = `${file}.${process.pid}`;
  fs.writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(draft, file);
}
