import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex, withEach } from './sample-text.js';

/** Platforms that host an application or its database. */
export const HOSTING: SecretPattern[] = [
  {
    // Checked against docker/utils/add-new-auth-keys.sh in supabase/supabase, and access_token.go in supabase/cli.
    id: 'supabase-secret',
    description: 'a Supabase secret key or access token',
    markers: ['sb_secret_', 'sbp_', 'sbp_oauth_'],
    body: /[0-9a-f]{40}|[\w-]{22}_[\w-]{8}/,
    samples: () => ({
      match: [`sb_secret_${base64url(22)}_${base64url(8)}`, ...withEach(['sbp_', 'sbp_oauth_'], hex(40))],
      noMatch: [`sb_publishable_${base64url(22)}_${base64url(8)}`, 'sb_secret_from_the_project_settings_page'],
    }),
  },
  {
    // Checked against Secretlint and Betterleaks.
    id: 'vercel-token',
    description: 'a Vercel token',
    markers: ['vcp_', 'vci_', 'vca_', 'vcr_', 'vck_'],
    body: /[A-Za-z0-9]{32,60}/,
    samples: () => ({
      match: withEach(['vcp_', 'vci_', 'vca_', 'vcr_', 'vck_'], base62(56)),
      noMatch: ['vcr_cassette_of_the_checkout_with_two_items_and_a_gift_card_'],
    }),
  },
  {
    // Checked against Secretlint and TruffleHog.
    id: 'cloudflare-token',
    description: 'a Cloudflare API token or key',
    markers: ['cfut_', 'cfat_', 'cfk_'],
    // The last eight characters are a checksum, which a made-up token will not have.
    body: /[A-Za-z0-9]{40,48}/,
    samples: () => ({
      match: withEach(['cfut_', 'cfat_', 'cfk_'], base62(40) + hex(8)),
      noMatch: [`cfut_${base62(39)}`],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'cloudflare-origin-key',
    description: 'a Cloudflare Origin CA key',
    markers: ['v1.0-'],
    body: /[0-9a-f]{24}-[0-9a-f]{146}/,
    samples: () => ({ match: [`v1.0-${hex(24)}-${hex(146)}`], noMatch: [`v1.0-${hex(40)}`] }),
  },
];
