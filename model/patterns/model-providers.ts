import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex } from './sample-text.js';

/** Hosted machine-learning models. */
export const MODEL_PROVIDERS: SecretPattern[] = [
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'anthropic-key',
    description: 'an Anthropic API key',
    markers: ['sk-ant-'],
    body: /[a-z]{3,8}\d{2}-[\w-]{20,250}|[\w-]{40,250}/,
    samples: () => ({
      match: [`sk-ant-api03-${base64url(93)}AA`, `sk-ant-admin01-${base64url(93)}AA`, `sk-ant-${base64url(90)}`],
      noMatch: ['sk-ant-design-button-primary'],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'openai-key',
    description: 'an OpenAI API key',
    markers: ['sk-'],
    body: /(?:proj|svcacct|admin)-[\w-]{40,250}|(?:proj-)?[A-Za-z0-9]{32,250}/,
    samples: () => ({
      match: [
        `sk-${base62(48)}`,
        `sk-proj-${base64url(156)}`,
        `sk-svcacct-${base64url(156)}`,
        `sk-admin-${base64url(124)}`,
      ],
      noMatch: [`task-${base62(48)}`, 'sk-admin-sidebar-collapsed', 'sk-ecdsa-sha2-nistp256@openssh.com'],
    }),
  },
  {
    // Checked against OSV-SCALIBR and Betterleaks.
    id: 'gemini-key',
    description: 'a Gemini or Vertex AI key',
    markers: ['AQ.'],
    body: /[\w-]{50}/,
    samples: () => ({ match: [`AQ.Ab8R${base64url(46)}`], noMatch: [`FAQ.${base62(50)}`, `AQ.${base62(20)}`] }),
  },
  {
    // Checked against TruffleHog and Betterleaks.
    id: 'openrouter-key',
    description: 'an OpenRouter API key',
    markers: ['sk-or-v1-'],
    body: /[0-9a-f]{64}/,
    samples: () => ({ match: [`sk-or-v1-${hex(64)}`], noMatch: [`sk-or-v1-${hex(16)}`] }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'hugging-face-token',
    description: 'a Hugging Face access token',
    markers: ['hf_', 'api_org_'],
    body: /[A-Za-z0-9]{34}/,
    samples: () => ({
      match: [`hf_${base62(34)}`, `api_org_${base62(34)}`],
      noMatch: ['hf_hub_download_with_progress_and_retry'],
    }),
  },
  {
    // Checked against TruffleHog and Secretlint.
    id: 'groq-key',
    description: 'a Groq API key',
    markers: ['gsk_'],
    body: /[A-Za-z0-9]{52}/,
    samples: () => ({ match: [`gsk_${base62(52)}`], noMatch: [`gsk_${base62(40)}`] }),
  },
];
