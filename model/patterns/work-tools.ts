import type { SecretPattern } from './pattern.js';
import { base62, hex, withEach } from './sample-text.js';

/** Trackers, wikis and error monitoring. */
export const WORK_TOOLS: SecretPattern[] = [
  {
    // Checked against Gitleaks and TruffleHog. The OAuth prefix is from GitGuardian's docs alone.
    id: 'linear-token',
    description: 'a Linear API key or OAuth token',
    markers: ['lin_api_', 'lin_oauth_'],
    body: /[A-Za-z0-9]{32,64}/,
    samples: () => ({
      match: [`lin_api_${base62(40)}`, `lin_oauth_${hex(64)}`],
      noMatch: ['lin_api_key_from_the_security_settings_page'],
    }),
  },
  {
    // Checked against Gitleaks and Secretlint.
    id: 'notion-token',
    description: 'a Notion token',
    markers: ['ntn_'],
    body: /[A-Za-z0-9]{43,50}/,
    samples: () => ({ match: [`ntn_12345678901${base62(35)}`], noMatch: ['ntn_12345678901'] }),
  },
  {
    // Checked against TruffleHog and Kingfisher.
    id: 'notion-legacy-token',
    description: 'an older Notion token',
    markers: ['secret_'],
    body: /[A-Za-z0-9]{43}/,
    samples: () => ({
      match: [`secret_${base62(43)}`],
      noMatch: ['secret_key_for_the_signing_of_sessions_and_cookies', `client_secret_${base62(43)}`],
    }),
  },
  {
    // Checked against types/token.py and models/apitoken.py in getsentry/sentry.
    id: 'sentry-token',
    description: 'a Sentry user, application or integration token',
    markers: ['sntryu_', 'sntrya_', 'sntryi_'],
    body: /[0-9a-f]{64}/,
    samples: () => ({
      match: withEach(['sntryu_', 'sntrya_', 'sntryi_'], hex(64)),
      noMatch: [`sntryu_${hex(32)}`, `https://${hex(32)}@sentry.example/42`],
    }),
  },
  {
    // Checked against orgauthtoken_token.py in getsentry/sentry.
    id: 'sentry-organization-token',
    description: 'a Sentry organization token',
    markers: ['sntrys_'],
    // Public facts as JSON, then 32 random bytes, both in base64.
    body: /eyJ[A-Za-z0-9+/]{16,1024}={0,2}_[A-Za-z0-9+/]{43}/,
    samples: () => ({
      match: [`sntrys_eyJ${base62(120)}=_${base62(20)}+/${base62(21)}`],
      noMatch: [`sntrys_eyJ${base62(120)}=`],
    }),
  },
];
