import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex, upperCase } from './sample-text.js';

/** Cloud platforms and secret stores. */
export const CLOUD: SecretPattern[] = [
  {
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
    id: 'aws-temporary-key',
    description: 'a temporary AWS access key ID',
    oftenPublic: true,
    markers: ['ASIA'],
    // Without a digit it is more likely the name of a region.
    body: /(?=[A-Z]{0,15}\d)[A-Z0-9]{16}/,
    samples: () => ({ match: [`ASIA${upperCase(16)}`], noMatch: [`ASIA${'PACIFICSOUTHEAST'}`] }),
  },
  {
    id: 'google-api-key',
    description: 'a Google API key',
    oftenPublic: true,
    markers: ['AIza'],
    body: /[\w-]{35}/,
    samples: () => ({ match: [`AIza${base64url(35)}`], noMatch: [`AIza${base62(34)}`, `AIza${base62(36)}`] }),
  },
  {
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
    id: 'doppler-token',
    description: 'a Doppler token',
    markers: ['dp.pt.', 'dp.st.', 'dp.ct.', 'dp.sa.'],
    body: /(?:[\w-]{2,35}\.)?[A-Za-z0-9]{40,44}/,
    samples: () => ({
      match: [`dp.pt.${base62(43)}`, `dp.st.dev.${base62(40)}`, `dp.ct.${base62(40)}`, `dp.sa.${base62(43)}`],
      noMatch: ['dp.st.production.settings'],
    }),
  },
  {
    id: 'supabase-secret',
    description: 'a Supabase secret key or access token',
    markers: ['sb_secret_', 'sbp_'],
    body: /[0-9a-f]{40}|[A-Za-z0-9]{22}_[A-Za-z0-9]{8}/,
    samples: () => ({
      match: [`sb_secret_${base62(22)}_${base62(8)}`, `sbp_${hex(40)}`],
      noMatch: [`sb_publishable_${base62(22)}_${base62(8)}`],
    }),
  },
];
