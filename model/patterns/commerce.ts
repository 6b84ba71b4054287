import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex, withEach } from './sample-text.js';

/** Payments and shops. Their publishable keys are meant for browsers, and are left out. */
export const COMMERCE: SecretPattern[] = [
  {
    // Checked against docs.stripe.com/api/authentication and /keys/organization-api-keys, and Gitleaks.
    id: 'stripe-secret-key',
    description: 'a Stripe secret key',
    markers: ['sk_live_', 'sk_test_', 'sk_org_', 'sk_org_live_', 'sk_org_test_'],
    body: /[A-Za-z0-9]{16,247}/,
    samples: () => ({
      match: [
        `sk_live_${base62(24)}`,
        `sk_test_${base62(99)}`,
        ...withEach(['sk_org_', 'sk_org_live_', 'sk_org_test_'], base62(120)),
      ],
      noMatch: [
        `pk_live_${base62(24)}`,
        `pk_test_${base62(24)}`,
        `task_test_${base62(24)}`,
        'sk_test_key_from_the_dashboard',
      ],
    }),
  },
  {
    // Checked against Gitleaks and Secretlint.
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
    // Checked against the Standard Webhooks specification, OSV-SCALIBR and CredSweeper.
    id: 'webhook-secret',
    description: 'a Stripe or Standard Webhooks signing secret',
    markers: ['whsec_', 'whsk_'],
    body: /[A-Za-z0-9+/]{24,128}={0,2}/,
    samples: () => ({
      match: [`whsec_${base62(32)}`, `whsec_${base62(20)}+/${base62(21)}=`, `whsk_${base62(86)}==`],
      noMatch: ['whsec_from_the_endpoint_settings_page', `whpk_${base62(43)}=`],
    }),
  },
  {
    // Checked against Gitleaks and Nosey Parker.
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
    // Checked against Gitleaks and TruffleHog.
    id: 'shopify-shared-secret',
    description: 'a Shopify app secret',
    markers: ['shpss_'],
    body: /[0-9a-fA-F]{32}/,
    samples: () => ({ match: [`shpss_${hex(32)}`], noMatch: [`shpss_${base62(32)}`] }),
  },
  {
    // Checked against TruffleHog, Nosey Parker and CredSweeper.
    id: 'square-secret',
    description: 'a Square access token or application secret',
    lead: /(?:sandbox-)?/,
    markers: ['sq0at', 'sq0cs'],
    body: /[a-z]-[\w-]{22,50}/,
    samples: () => ({
      match: [`sq0atp-${base64url(22)}`, `sq0csp-${base64url(43)}`, `sandbox-sq0csb-${base64url(43)}`],
      noMatch: [`sq0idp-${base64url(22)}`, `sandbox-sq0idb-${base64url(22)}`],
    }),
  },
  {
    // Checked against OSV-SCALIBR and CredSweeper.
    id: 'square-access-token',
    description: 'a Square access token',
    markers: ['EAAA'],
    // In base64 the marker is a small number followed by zeros, so it must not be part of such data.
    body: /(?<![+/]EAAA)(?![\w-]{0,56}AAAA)[\w-]{60}(?![+/=])/,
    samples: () => ({
      match: [`EAAA${base64url(60)}`],
      noMatch: [
        `EAAA${'A'.repeat(60)}`,
        `${base62(9)}/EAAA${base62(60)}`,
        `EAAA${base62(60)}+${base62(9)}`,
        'AAAA,EAAA,CAAC;EAAA,IAAI',
      ],
    }),
  },
];
