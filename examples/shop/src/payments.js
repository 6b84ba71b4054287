import { createHmac } from 'node:crypto';

/** Marks an order as paid if the payment provider signed the message. Returns an HTTP status. */
export function receivePayment(store, body, signature) {
  const expected = createHmac('sha256', store.webhookKey).update(body).digest('hex');
  // Unsafe on purpose. An HMAC needs no label to count as a secret.
  if (signature !== expected) return 401;

  const order = store.orders.get(JSON.parse(body)?.orderId);
  if (!order) return 404;
  order.paid = true;
  return 200;
}
