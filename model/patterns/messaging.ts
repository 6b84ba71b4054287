import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex, upperCase } from './sample-text.js';

/** Chat, mail and telephony. */
export const MESSAGING: SecretPattern[] = [
  {
    // Checked against Betterleaks and CredSweeper.
    id: 'slack-token',
    description: 'a Slack token',
    markers: ['xoxb-', 'xoxp-', 'xoxa-', 'xoxr-', 'xoxs-', 'xoxo-', 'xoxe-', 'xoxc-'],
    body: /\d[A-Za-z0-9-]{14,250}/,
    samples: () => ({
      match: [
        `xoxb-${'1234567890-'.repeat(2)}${base62(24)}`,
        `xoxp-${'1234567890-'.repeat(3)}${hex(32)}`,
        `xoxa-2-${base62(40)}`,
        `xoxr-2-${base62(40)}`,
        `xoxs-2-${base62(40)}`,
        `xoxo-2-${base62(40)}`,
        `xoxe-2-${base62(40)}`,
        `xoxc-2-${base62(40)}`,
      ],
      noMatch: ['xoxb-your-bot-token-goes-here'],
    }),
  },
  {
    // Checked against Gitleaks and Secretlint.
    id: 'slack-app-token',
    description: 'a Slack app-level token',
    markers: ['xapp-'],
    body: /\d-[A-Za-z0-9-]{20,250}/,
    samples: () => ({
      match: [`xapp-1-A${upperCase(10)}-1234567890123-${hex(64)}`],
      noMatch: ['xapp-settings-dialog-container'],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'slack-webhook',
    description: 'a Slack webhook URL',
    lead: /(?:https:\/\/)?/,
    markers: ['hooks.slack.com/services/', 'hooks.slack.com/workflows/', 'hooks.slack.com/triggers/'],
    body: /T[A-Z0-9]{2,14}\/[A-Z0-9]{3,19}\/(?:\d{17,19}\/)?[A-Za-z0-9]{20,32}/,
    samples: () => ({
      match: [
        `https://hooks.slack.com/services/T${upperCase(8)}/B${upperCase(8)}/${base62(24)}`,
        `https://hooks.slack.com/workflows/T${upperCase(8)}/A${upperCase(10)}/123456789012345678/${base62(24)}`,
        `https://hooks.slack.com/triggers/T${upperCase(8)}/1234567890123/${hex(32)}`,
      ],
      noMatch: [`https://hooks.slack.com/services/T${upperCase(8)}/B${upperCase(8)}`],
    }),
  },
  {
    // Checked against TruffleHog and CredSweeper.
    id: 'discord-webhook',
    description: 'a Discord webhook URL',
    lead: /(?:https:\/\/)?/,
    markers: ['discord.com/api/webhooks/', 'discordapp.com/api/webhooks/'],
    body: /\d{17,20}\/[\w-]{60,100}/,
    samples: () => ({
      match: [
        `https://discord.com/api/webhooks/123456789012345678/${base64url(68)}`,
        `https://discordapp.com/api/webhooks/123456789012345678/${base64url(68)}`,
      ],
      noMatch: ['https://discord.com/api/webhooks/123456789012345678'],
    }),
  },
  {
    // Checked against Gitleaks and Nosey Parker.
    id: 'telegram-bot-token',
    description: 'a Telegram bot token',
    lead: /(?:bot)?\d{6,16}/,
    markers: [':A'],
    body: /[\w-]{33,34}/,
    samples: () => ({
      match: [`123456789:AA${base64url(33)}`, `bot1234567890:AA${base64url(33)}`],
      noMatch: [`order:AA${base62(33)}`, `123456789:AA${base62(20)}`],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'twilio-api-key',
    description: 'a Twilio API key',
    oftenPublic: true,
    markers: ['SK'],
    body: /[0-9a-fA-F]{32}/,
    samples: () => ({ match: [`SK${hex(32)}`], noMatch: [`AC${hex(32)}`, `SK${hex(31)}`, `TASK${hex(32)}`] }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'sendgrid-key',
    description: 'a SendGrid API key',
    markers: ['SG.'],
    body: /[\w-]{20,24}\.[\w-]{39,50}/,
    samples: () => ({
      match: [`SG.${base64url(22)}.${base64url(43)}`],
      noMatch: [`SG.${base62(22)}`, `MSG.${base62(22)}.${base62(43)}`],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'mailgun-key',
    description: 'a Mailgun API key',
    oftenPublic: true,
    markers: ['key-'],
    // The marker is an ordinary word, so a file of that name does not count.
    body: /(?<![/\\]key-)[A-Za-z0-9]{32,64}(?!\.\w)/,
    samples: () => ({
      match: [`key-${hex(32)}`, `key-${base62(32)}`, `key-${hex(64)}`],
      noMatch: [`pubkey-${hex(32)}`, `cache-key-${hex(32)}`, `cache/key-${hex(32)}`, `key-${hex(32)}.json`],
    }),
  },
  {
    // Checked against TruffleHog and CredSweeper.
    id: 'mailgun-hex-key',
    description: 'a Mailgun API or signing key',
    // Any program may join three digests in this way.
    oftenPublic: true,
    lead: /[0-9a-f]{32}/,
    markers: [],
    shape: /-[0-9a-f]{8}-/,
    body: /[0-9a-f]{8}/,
    samples: () => ({
      match: [[32, 8, 8].map(hex).join('-')],
      noMatch: [
        [40, 8, 8],
        [32, 8, 8, 8],
        [8, 4, 4, 4, 12],
      ].map((lengths) => lengths.map(hex).join('-')),
    }),
  },
  {
    // Checked against Gitleaks and CredSweeper. Neither has the SMTP prefix, which is unconfirmed.
    id: 'brevo-key',
    description: 'a Brevo API or SMTP key',
    markers: ['xkeysib-', 'xsmtpsib-'],
    body: /[0-9a-f]{64}-[A-Za-z0-9]{16}/,
    samples: () => ({
      match: [`xkeysib-${hex(64)}-${base62(16)}`, `xsmtpsib-${hex(64)}-${base62(16)}`],
      noMatch: [`xkeysib-${hex(32)}`],
    }),
  },
];
