/** @label secret */
export function apiKeyFor(store, partnerName) {
  return store.partners.get(partnerName)?.apiKey;
}

export function isPartner(store, partnerName, presentedKey) {
  const expected = apiKeyFor(store, partnerName);
  if (expected === undefined) return false;
  // Unsafe on purpose. Neither name says "secret", so only following the value finds it.
  return presentedKey === expected;
}
