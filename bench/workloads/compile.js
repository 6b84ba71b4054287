// Type-checks the declarations of Node and of the DOM.
const assert = require('node:assert');
const ts = require('typescript');

for (let pass = 0; pass < Number(process.argv[2]); pass++) {
  const program = ts.createProgram([require.resolve('@types/node/index.d.ts')], {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
  });
  assert.deepEqual(ts.getPreEmitDiagnostics(program), []);
}
