import bcrypt from 'bcryptjs';

export async function isPasswordOf(store, email, password) {
  const customer = store.customers.get(email);
  if (!customer || typeof password !== 'string') return false;
  // Safe, although it is `===`: how much of two bcrypt digests agrees says nothing about the password.
  return (await bcrypt.hash(password, bcrypt.getSalt(customer.passwordHash))) === customer.passwordHash;
}
