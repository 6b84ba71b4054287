<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="eqtrace" tests="8" failures="2" errors="0" time="0">
  <testsuite name="eqtrace.run" tests="1" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="eqtrace.run" name="the run is complete" time="0"/>
  </testsuite>
  <testsuite name="eqtrace.insecure-compare" tests="3" failures="2" errors="0" skipped="1" time="0">
    <testcase classname="eqtrace.insecure-compare" name="src/dev tools/café.js:7:12" file="src/dev tools/café.js" time="0">
      <skipped message="Accepted by a comment: development only">A secret is compared with equals, which stops at the first difference.
key: the result of apiKeyFor(), from src/keys.js:4
sent: other bytes
seen in: test/tools.test.js
accepted: by a comment: development only
fix: compare with crypto.timingSafeEqual, or safeEqual from eqtrace/compare; here: safeEqual(key, sent)</skipped>
    </testcase>
    <testcase classname="eqtrace.insecure-compare" name="src/webhook.ts:14:7" file="src/webhook.ts" time="0">
      <failure message="A secret is compared with !==, which stops at the first difference." type="error">A secret is compared with !==, which stops at the first difference.
expected: an HMAC-SHA256, computed at src/webhook.ts:12
signature: presented in the x-hub-signature-256 header
called by: src/app.ts:31 in route
seen in: test/webhook.test.ts &gt; accepts a signed delivery
fix: compare with crypto.timingSafeEqual, or safeEqual from eqtrace/compare; here: !safeEqual(signature, expected)</failure>
    </testcase>
    <testcase classname="eqtrace.insecure-compare" name="node_modules/old-auth/index.js:9:10" file="src/admin.js" time="0">
      <failure message="A secret is compared with ===, which stops at the first difference." type="warning">A secret is compared with ===, which stops at the first difference.
options.token: the value that the authorization header is checked against
given: presented in the authorization header
package: old-auth@1.4.2
your line: src/admin.js:18 in requireAdmin
called by: node_modules/old-auth/index.js:21; src/admin.js:18 in requireAdmin
seen in: test/admin.test.js &gt; lets an admin in; test/admin.test.js &gt; refuses a stranger
fix: upgrade or patch old-auth, or accept it under eqtrace.ignore in appmap.yml</failure>
    </testcase>
  </testsuite>
  <testsuite name="eqtrace.untested-compare" tests="1" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="eqtrace.untested-compare" name="no findings" time="0"/>
  </testsuite>
  <testsuite name="eqtrace.broken-compare" tests="1" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="eqtrace.broken-compare" name="no findings" time="0"/>
  </testsuite>
  <testsuite name="eqtrace.lossy-compare" tests="1" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="eqtrace.lossy-compare" name="no findings" time="0"/>
  </testsuite>
  <testsuite name="eqtrace.length-leak" tests="1" failures="0" errors="0" skipped="1" time="0">
    <testcase classname="eqtrace.length-leak" name="src/login.js:22:6" file="src/login.js" time="0">
      <skipped message="This note does not fail the run.">The lengths are compared first, which tells whether a guess has the secret's length.
wanted: the environment variable ADMIN_PASSWORD
given: presented in the password field
seen in: test/login.test.js &gt; login &gt; refuses a short password
fix: use safeEqual from eqtrace/compare, which does not return early on unequal lengths</skipped>
    </testcase>
  </testsuite>
</testsuites>
