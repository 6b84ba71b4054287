/** A scheduler calls this once a night. No test does, so eqtrace knows of this check only from the source. */
export function restock(store, { headers }) {
  const token = process.env.RESTOCK_TOKEN;
  if (!token || headers['x-restock-token'] !== token) return { status: 401 };
  for (const item of Object.keys(store.stock)) store.stock[item] += 10;
  return { status: 200, json: store.stock };
}
