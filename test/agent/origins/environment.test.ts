import { table } from '../../rules/support/table.js';

table('environment variables', {
  files: {
    'appmap.yml': 'eqtrace:\n  secret_env: [SHOP_SIGNING]\n',
    '.env': 'LATE_API_KEY=v8Hn3cXe6TqK1sWd\n',
  },
  env: {
    ADMIN_PASSWORD: 'Gravel-Orbit-Finch-31',
    PARTNER_KEYS: 'p4Lw8zNc2RfY, m9Gt5bVx7JdQ',
    SHOP_SIGNING: 'tiny',
    JWT_SECRET: 'test',
    NODE_ENV: 'test',
    SERVICE_URL: 'https://shop.example.test/api',
    STRIPE_PUBLISHABLE_KEY: 'h3Fs6yUa9WmB2kEr',
    TOKEN_FILE: '/run/secrets/token',
    PRIVATE_KEY: './keys/private.pem',
  },
  valid: {
    'a word that a secret happens to be': `process.env.JWT_SECRET; process.env.NODE_ENV === unique();`,
    'an ordinary variable': `process.env.SERVICE_URL === unique();`,
    'a publishable key': `process.env.STRIPE_PUBLISHABLE_KEY === unique();`,
    'the path of a secret': `process.env.TOKEN_FILE === unique(); process.env.PRIVATE_KEY === unique();`,
    'against a literal': { code: `process.env.ADMIN_PASSWORD === 'changeme';`, cleared: 'literal' },
    'against its own default': { code: `process.env.ADMIN_PASSWORD === 'Gravel-Orbit-Finch-31';`, cleared: 'literal' },
  },
  invalid: {
    'named like a secret': {
      code: `unique() === process.env.ADMIN_PASSWORD; // error`,
      secret: 'the environment variable ADMIN_PASSWORD',
    },
    'with only the right value': `const { ADMIN_PASSWORD: stored } = process.env, check = (given) => given === stored; // error
      check(stored);`,
    'joined and encoded': `btoa('admin:' + process.env.ADMIN_PASSWORD) === unique(); // error`,
    'a list of keys': `process.env.PARTNER_KEYS.split(', ').includes(unique()); // error`,
    'set by dotenv after start-up': `require('dotenv').config({ quiet: true });\nprocess.env.LATE_API_KEY === unique(); // error`,
    'set by the program, and read by a computed name': `const name = 'OWN_' + 'TOKEN'; process.env[name] = unique();
      process.env[name] === unique(); // error`,
    'listed under secret_env, however short': {
      code: `process.env.SHOP_SIGNING === 'other'; // error`,
      finding: { secret: { kind: 'declared' } },
    },
    'a word that a request is checked against': `await send({ headers: { 'x-token': 'test' } },
      ({ headers }) => headers['x-token'] === process.env.JWT_SECRET); // error`,
  },
});
