import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex, upperCase, withEach } from './sample-text.js';

/** Cloud platforms and secret stores. */
export const CLOUD: SecretPattern[] = [
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'aws-access-key',
    description: 'an AWS access key ID',
    oftenPublic: true,
    markers: ['AKIA'],
    // Half of a credential, and the only half with a shape. Programs that check it alone use it as the secret.
    body: /[A-Z0-9]{16}/,
    samples: () => ({
      match: [`AKIA${upperCase(16)}`],
      noMatch: [`AKIA${upperCase(15)}`, `AKIA${upperCase(17)}`, `AROA${upperCase(16)}`],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'aws-temporary-key',
    description: 'a temporary AWS access key ID',
    oftenPublic: true,
    markers: ['ASIA'],
    // Without a digit it is more likely the name of a region.
    body: /(?=[A-Z]{0,15}\d)[A-Z0-9]{16}/,
    samples: () => ({ match: [`ASIA${upperCase(16)}`], noMatch: [`ASIA${'PACIFICSOUTHEAST'}`] }),
  },
  {
    // Checked against Gitleaks, CredSweeper, and src/token.ts in aws/aws-bedrock-token-generator-js.
    id: 'bedrock-key',
    description: 'an Amazon Bedrock API key',
    markers: ['ABSK', 'bedrock-api-key-'],
    body: /[A-Za-z0-9+/]{100,8192}={0,2}/,
    samples: () => ({
      match: [`ABSK${base62(127)}=`, `bedrock-api-key-${base62(400)}+/${base62(600)}==`],
      noMatch: [`ABSK${base62(40)}`, 'bedrock-api-key-from-the-console'],
    }),
  },
  {
    // Checked against Gitleaks and Nosey Parker.
    id: 'google-api-key',
    description: 'a Google API key',
    oftenPublic: true,
    markers: ['AIza'],
    body: /[\w-]{35}/,
    samples: () => ({ match: [`AIza${base64url(35)}`], noMatch: [`AIza${base62(34)}`, `AIza${base62(36)}`] }),
  },
  {
    // Checked against OSV-SCALIBR and Nosey Parker.
    id: 'google-client-secret',
    description: 'a Google OAuth client secret',
    markers: ['GOCSPX-'],
    body: /[\w-]{28}/,
    samples: () => ({
      match: [`GOCSPX-${base64url(28)}`],
      noMatch: [`1234567890-${hex(32)}.apps.googleusercontent.com`],
    }),
  },
  {
    // Checked against OSV-SCALIBR and TruffleHog.
    id: 'google-access-token',
    description: 'a Google OAuth access token',
    markers: ['ya29.'],
    body: /(?:[a-z]\.)?[\w-]{30,2048}/,
    samples: () => ({
      match: [`ya29.${base64url(160)}`, `ya29.c.${base64url(160)}`],
      noMatch: ['ya29.expired-access-token'],
    }),
  },
  {
    // Checked against Betterleaks and TruffleHog.
    id: 'azure-storage-key',
    description: 'an Azure storage account key',
    markers: ['AccountKey='],
    body: /[A-Za-z0-9+/]{86}==/,
    samples: () => ({
      match: [`AccountKey=${base62(86)}==`],
      noMatch: ['AccountKey=;EndpointSuffix=core.windows.net'],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'digitalocean-token',
    description: 'a DigitalOcean token',
    markers: ['dop_v1_', 'doo_v1_', 'dor_v1_'],
    body: /[0-9a-f]{64}/,
    samples: () => ({
      match: [`dop_v1_${hex(64)}`, `doo_v1_${hex(64)}`, `dor_v1_${hex(64)}`],
      noMatch: [`dop_v1_${hex(32)}`],
    }),
  },
  {
    // Checked against Secretlint, Gitleaks and Nosey Parker.
    id: 'vault-token',
    description: 'a HashiCorp Vault token',
    markers: ['hvs.', 'hvb.', 'hvr.'],
    body: /[\w-]{24,1000}/,
    samples: () => ({
      match: [`hvs.${base62(24)}`, `hvb.${base64url(140)}`, `hvr.${base62(24)}`],
      noMatch: ['hvs.configuration.json'],
    }),
  },
  {
    // Checked against TruffleHog and Nosey Parker.
    id: 'doppler-token',
    description: 'a Doppler token',
    markers: ['dp.pt.', 'dp.st.', 'dp.ct.', 'dp.sa.', 'dp.scim.', 'dp.audit.'],
    body: /(?:[\w-]{2,35}\.)?[A-Za-z0-9]{40,44}/,
    samples: () => ({
      match: [
        ...withEach(['dp.pt.', 'dp.ct.', 'dp.sa.', 'dp.scim.', 'dp.audit.'], base62(43)),
        `dp.st.dev.${base62(40)}`,
      ],
      noMatch: ['dp.st.production.settings'],
    }),
  },
];
