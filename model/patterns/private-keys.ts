import type { SecretPattern } from './pattern.js';
import { base62, upperCase } from './sample-text.js';

const armour = (label: string, content: string, newline = '\n'): string =>
  [`-----BEGIN ${label}-----`, content, `-----END ${label}-----`].join(newline);

const PEM_BODY = [
  /(?:[A-Z0-9]{2,9} )?PRIVATE KEY(?: BLOCK)?-----/,
  // The first line alone is how code tells one kind of key from another, so some content must follow.
  /(?=(?:\r?\n|\\r|\\n)\s{0,64}[A-Za-z0-9+/\\]| {0,64}[A-Za-z0-9+/]{16})/,
  // It stops at two dashes, so that no stretch of text is read on behalf of two first lines.
  /(?:[\w\s+/=:,.\\]|-(?!-)){4,16384}/,
  /(?:-----END [A-Z0-9 ]{11,27}-----)?/,
];

export const PRIVATE_KEYS: SecretPattern[] = [
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'pem-private-key',
    description: 'a PEM private key',
    lead: /-----/,
    markers: ['BEGIN '],
    body: new RegExp(PEM_BODY.map((part) => part.source).join('')),
    samples: () => ({
      match: [
        armour('PRIVATE KEY', base62(64)),
        armour('RSA PRIVATE KEY', `Proc-Type: 4,ENCRYPTED\r\n\r\n${base62(64)}`, '\r\n'),
        armour('EC PRIVATE KEY', base62(64), '\\n'),
        armour('OPENSSH PRIVATE KEY', base62(70), ' '),
        armour('PGP PRIVATE KEY BLOCK', `\n${base62(64)}`),
      ],
      noMatch: [
        armour('PUBLIC KEY', base62(64)),
        armour('CERTIFICATE', base62(64)),
        armour('PRIVATE KEY', ''),
        ['-----BEGIN', 'PRIVATE KEY-----'].join(' '),
        ['-----BEGIN', 'PRIVATE KEY----- was expected here'].join(' '),
      ],
    }),
  },
  {
    // Checked against Gitleaks and Nosey Parker.
    id: 'age-secret-key',
    description: 'an age secret key',
    markers: ['AGE-SECRET-KEY-1'],
    body: /[A-Z0-9]{58}/,
    samples: () => ({
      match: [`AGE-SECRET-KEY-1${upperCase(58)}`],
      noMatch: [`age1${upperCase(58).toLowerCase()}`],
    }),
  },
];
