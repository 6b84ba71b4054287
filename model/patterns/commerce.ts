import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex } from './sample-text.js';

/** Payments and shops. Their publishable keys are meant for browsers, and are left out. */
export const COMMERCE: SecretPattern[] = [
  {
    id: 'stripe-secret-key',
    description: 'a Stripe secret key',
    markers: ['sk_live_', 'sk_test_'],
    body: /[A-Za-z0-9]{16,247}/,
    samples: () => ({
      match: [`sk_live_${base62(24)}`, `sk_test_${base62(99)}`],
      noMatch: [
        `pk_live_${base62(24)}`,
        `pk_test_${base62(24)}`,
        `task_test_${base62(24)}`,
        'sk_test_key_from_the_dashboard',
      ],
    }),
  },
  {
    id: 'stripe-restricted-key',
    description: 'a Stripe restricted key',
    markers: ['rk_live_', 'rk_test_'],
    body: /[A-Za-z0-9]{16,247}/,
    samples: () => ({
      match: [`rk_live_${base62(24)}`, `rk_test_${base62(99)}`],
      noMatch: [`network_test_${base62(24)}`],
    }),
  },
  {
    id: 'webhook-secret',
    description: 'a Stripe or Standard Webhooks signing secret',
    markers: ['whsec_'],
    body: /[A-Za-z0-9+/]{24,128}={0,2}/,
    samples: () => ({
      match: [`whsec_${base62(32)}`, `whsec_${base62(20)}+/${base62(21)}=`],
      noMatch: ['whsec_from_the_endpoint_settings_page'],
    }),
  },
  {
    id: 'shopify-token',
    description: 'a Shopify access token',
    markers: ['shpat_', 'shpca_', 'shppa_'],
    body: /[0-9a-fA-F]{32}/,
    samples: () => ({
      match: [`shpat_${hex(32)}`, `shpca_${hex(32)}`, `shppa_${hex(32)}`],
      noMatch: [`shpat_${hex(31)}`],
    }),
  },
  {
    id: 'shopify-shared-secret',
    description: 'a Shopify app secret',
    markers: ['shpss_'],
    body: /[0-9a-fA-F]{32}/,
    samples: () => ({ match: [`shpss_${hex(32)}`], noMatch: [`shpss_${base62(32)}`] }),
  },
  {
    id: 'square-secret',
    description: 'a Square access token or application secret',
    markers: ['sq0atp-', 'sq0csp-'],
    body: /[\w-]{22,43}/,
    samples: () => ({
      match: [`sq0atp-${base64url(22)}`, `sq0csp-${base64url(43)}`],
      noMatch: [`sq0idp-${base64url(22)}`],
    }),
  },
];
