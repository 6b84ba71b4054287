name: eqtrace
language: javascript
appmap_dir: tmp/appmap
packages:
  - path: .
    # The example is unsafe on purpose, and dist is the agent itself.
    exclude: [node_modules, dist/, examples/]
eqtrace:
  version: 1
  # The other suites start eqtrace themselves, on code that is written to leak.
  tests: [test/compare, test/config, test/rules]
