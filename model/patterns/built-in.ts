import { CLOUD } from './cloud.js';
import { CODE_HOSTING } from './code-hosting.js';
import { COMMERCE } from './commerce.js';
import { HOSTING } from './hosting.js';
import { SIGNED_JWT } from './jwt.js';
import { MESSAGING } from './messaging.js';
import { MODEL_PROVIDERS } from './model-providers.js';
import type { SecretPattern } from './pattern.js';
import { PRIVATE_KEYS } from './private-keys.js';
import { URL_PASSWORD } from './url-password.js';
import { WORK_TOOLS } from './work-tools.js';

export const BUILT_IN_PATTERNS: SecretPattern[] = [
  ...CLOUD,
  ...HOSTING,
  ...CODE_HOSTING,
  ...COMMERCE,
  ...MESSAGING,
  ...MODEL_PROVIDERS,
  ...WORK_TOOLS,
  ...PRIVATE_KEYS,
  SIGNED_JWT,
  URL_PASSWORD,
];
