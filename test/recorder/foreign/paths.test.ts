import { expect, test } from 'vitest';
import { rootAbove, sourceFileAt } from '../../../recorder/foreign/paths.js';

test.each([
  ['./app/user.rb', 'app/user.rb'],
  ['/srv/shop/app/user.rb', 'app/user.rb'],
  ['file:///srv/shop/my%20app/user.mjs', 'my app/user.mjs'],
  ['C:\\shop\\src\\user.js', 'src/user.js'],
  ['/home/ann/other/user.rb', 'other/user.rb'],
  ['D:\\Users\\ann\\other\\user.js', 'other/user.js'],
])("%s is the project's %s", (path, file) => {
  expect(sourceFileAt(path, ['/srv/shop', 'C:\\shop'])).toEqual({ file, inProject: true });
});

test.each([
  ['/opt/lib/ruby/gems/3.0.0/gems/rack-test-2.1.0/lib/a.rb', 'gems/rack-test-2.1.0/lib/a.rb', 'rack-test'],
  ['/srv/shop/.venv/lib/python3.12/site-packages/jwt/api.py', 'site-packages/jwt/api.py', 'jwt'],
  ['/srv/shop/node_modules/a/node_modules/@b/c/x.js', 'node_modules/a/node_modules/@b/c/x.js', '@b/c'],
  ['/usr/lib/python3.12/hmac.py', 'lib/python3.12/hmac.py', undefined],
  ['java/lang/String.java', 'java/lang/String.java', undefined],
])("%s is a library's %s", (path, file, name) => {
  const found = sourceFileAt(path, ['/srv/shop']);
  expect([found.file, found.inProject, found.package?.name]).toEqual([file, false, name]);
});

test("infers the project's folder from a test's absolute path only", () => {
  expect(rootAbove('/home/test/shop/spec/models/user_spec.rb')).toBe('/home/test/shop');
  expect(rootAbove('shop/test/user_test.rb')).toBeUndefined();
});
