import type { SecretPattern } from './pattern.js';
import { base62 } from './sample-text.js';

const url = (scheme: string, userInfo: string, host: string): string => `${scheme}://${[userInfo, host].join('@')}`;

export const URL_PASSWORD: SecretPattern = {
  // Checked against TruffleHog and Secretlint.
  id: 'url-password',
  description: 'a URL with a password',
  oftenPublic: true,
  lead: /[A-Za-z][A-Za-z0-9+.-]{1,31}/,
  markers: ['://'],
  // A mask such as `****`, or a template such as `${password}`, stands where a password would be and is none.
  body: /[\w.~%!$&'()*+,;=-]{0,256}:(?!\*{1,256}@|\$[A-Z_]{1,256}@)[\w.~%!$&'()*+,;=:^|-]{3,256}@(?:\[[0-9A-Fa-f:.]{2,45}\]|[\w.-]{0,252}\w)(?::\d{1,5})?/,
  samples: () => ({
    match: [
      url('postgres', `shop:${base62(12)}`, 'db.example:5432'),
      url('redis', `:${base62(12)}`, '[::1]:6379'),
      url('mongodb+srv', `ada%40shop:p%40${base62(8)}`, 'cluster.example'),
    ],
    noMatch: [
      url('ssh', 'git', 'code.example:22'),
      url('https', 'ada:', 'shop.example'),
      url('https', 'ada:****', 'shop.example'),
      url('https', 'ada:${password}', 'shop.example'),
      url('https', 'ada:$PASSWORD', 'shop.example'),
      'http://localhost:5173/@vite/client',
      'https://shop.example:8443?mail=ada@shop.example',
    ],
  }),
};
