import type { Site } from '../../model/events.js';

/** The standard library's constant-time comparison in each other language that AppMap records. */
const LANGUAGES = [
  { files: /\.(?:rb|erb|rake)$/, name: 'OpenSSL.secure_compare', operands: 'guess, secret' },
  { files: /\.py$/, name: 'hmac.compare_digest', operands: 'guess.encode(), secret.encode()' },
  { files: /\.java$/, name: 'MessageDigest.isEqual', operands: 'guess.getBytes(UTF_8), secret.getBytes(UTF_8)' },
];

/** Gives nothing for JavaScript, and for a file whose language is not known. */
export function otherLanguageFix({ file }: Site): { name: string; code: string } | undefined {
  const language = LANGUAGES.find(({ files }) => files.test(file));
  return language && { name: language.name, code: `${language.name}(${language.operands})` };
}
