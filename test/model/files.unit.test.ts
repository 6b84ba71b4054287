import { expect, test } from 'vitest';
import { hasTestName } from '../../model/files';

test.for([
  'test/auth.js',
  'src/auth.spec.ts',
  'src/app.e2e-spec.ts',
  'spec/authSpec.js',
  'packages/api/spec/helpers/sign.js',
  'features/step_definitions/login.js',
])('%s is test code', (file) => {
  expect(hasTestName(file)).toBe(true);
});

test.for(['src/spec/openapi.js', 'apps/web/app/api/spec/route.ts', 'inspec/check.js', 'spec.js', 'features/login.js'])(
  '%s is not',
  (file) => {
    expect(hasTestName(file)).toBe(false);
  },
);
