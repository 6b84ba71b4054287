const BCRYPT_DIGEST = /^\$2[abxy]?\$(?:0[4-9]|[12]\d|3[01])\$[./A-Za-z0-9]{53}$/;

/** A version, a cost from 04 to 31, and 53 characters of salt and hash. */
export function isBcryptDigest(text: string): boolean {
  return BCRYPT_DIGEST.test(text);
}
