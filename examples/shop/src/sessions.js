import { createHmac, timingSafeEqual } from 'node:crypto';

const sign = (store, subject) => createHmac('sha256', store.sessionKey).update(subject).digest('base64url');

export function createSession(store, email) {
  const subject = Buffer.from(email).toString('base64url');
  return `${subject}.${sign(store, subject)}`;
}

/** The email address of the customer whose session this is, if it is genuine. */
export function readSession(store, session) {
  const [subject, signature = ''] = session.split('.');
  const presented = Buffer.from(signature);
  const expected = Buffer.from(sign(store, subject));
  // Safe: the length of a MAC is public, and its content is compared in constant time.
  if (presented.length !== expected.length || !timingSafeEqual(presented, expected)) return undefined;
  return Buffer.from(subject, 'base64url').toString();
}
