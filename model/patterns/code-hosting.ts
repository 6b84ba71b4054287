import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex, withEach } from './sample-text.js';

/** A token that GitLab can route ends in a version, if it has one, and then its length and checksum. */
const GITLAB_BODY = /[\w-]{20,300}(?:\.(?:[0-9a-z]{2}\.)?[0-9a-z]{9})?/;

/** Code hosts and package registries. */
export const CODE_HOSTING: SecretPattern[] = [
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'github-personal-token',
    description: 'a GitHub personal access token',
    markers: ['ghp_'],
    body: /[A-Za-z0-9]{36,251}/,
    samples: () => ({ match: [`ghp_${base62(36)}`], noMatch: [`ghp_${base62(35)}`, `graph_ghp_${base62(36)}`] }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'github-fine-grained-token',
    description: 'a fine-grained GitHub personal access token',
    markers: ['github_pat_'],
    body: /[A-Za-z0-9]{22}\w{14,222}/,
    samples: () => ({
      match: [`github_pat_${base62(22)}_${base62(59)}`],
      noMatch: ['github_pat_for_the_nightly_release_job_of_the_main_repository'],
    }),
  },
  {
    // Checked against Secretlint, Gitleaks, and "Generating an installation access token" in GitHub's docs.
    id: 'github-app-token',
    description: 'a GitHub OAuth or app token',
    markers: ['gho_', 'ghu_', 'ghs_', 'ghr_'],
    // An installation's token may be the app's id and a JWT.
    body: /\d{1,20}_[\w-]{8,1024}\.[\w-]{2,8192}\.[\w-]{16,1024}|[A-Za-z0-9]{36,251}/,
    samples: () => ({
      match: [
        ...withEach(['gho_', 'ghu_', 'ghs_'], base62(36)),
        `ghr_${base62(76)}`,
        `ghs_123456_eyJ${[33, 380, 86].map(base64url).join('.')}`,
      ],
      noMatch: [`ghx_${base62(36)}`, 'ghs_123456_installation.token.json'],
    }),
  },
  {
    // Checked against "Token prefixes" in GitLab's docs, Betterleaks and TruffleHog.
    id: 'gitlab-access-token',
    description: 'a GitLab access token',
    markers: ['glpat-'],
    body: GITLAB_BODY,
    samples: () => ({
      match: [`glpat-${base64url(20)}`, `glpat-${base64url(40)}.${hex(9)}`, `glpat-${base64url(40)}.01.${hex(9)}`],
      noMatch: [`glpat-${base62(19)}`],
    }),
  },
  {
    // Checked against "Token prefixes" in GitLab's docs, Betterleaks and CredSweeper.
    id: 'gitlab-service-token',
    description: 'a GitLab deploy, runner, job or other service token',
    markers: [
      ...['gldt-', 'glrt-', 'glrtr-', 'glptt-', 'gloas-', 'glcbt-', 'glagent-'],
      ...['glft-', 'glimt-', 'glwt-', 'glsoat-', 'glffct-', 'GR1348941'],
    ],
    body: GITLAB_BODY,
    samples: () => ({
      match: [
        ...withEach(['gldt-', 'glrt-', 'glft-', 'glwt-', 'glsoat-', 'glffct-', 'GR1348941'], base64url(20)),
        ...withEach(['glrt-', 'glrtr-'], `${base64url(60)}.01.${hex(9)}`),
        `glptt-${hex(40)}`,
        `gloas-${hex(64)}`,
        `glcbt-64_${base64url(20)}`,
        `glagent-${base64url(50)}`,
        `glimt-${base62(25)}`,
      ],
      noMatch: ['glrt-runner-one-of-two'],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'npm-token',
    description: 'an npm access token',
    markers: ['npm_'],
    body: /[A-Za-z0-9]{36}/,
    samples: () => ({
      match: [`npm_${base62(36)}`],
      noMatch: ['npm_package_dependencies_typescript_eslint', `npm_${base62(35)}`],
    }),
  },
  {
    // Checked against Gitleaks and OSV-SCALIBR.
    id: 'pypi-token',
    description: 'a PyPI API token',
    markers: ['pypi-'],
    // A macaroon in base64url. Its version and first field make it start with AgE.
    body: /AgE[\w-]{40,2000}|[\w-]{85,2000}/,
    samples: () => ({
      match: [`pypi-AgE${base64url(150)}`, `pypi-${base64url(85)}`],
      noMatch: ['pypi-publish-action-for-trusted-publishers-on-release'],
    }),
  },
  {
    // Checked against Gitleaks and TruffleHog.
    id: 'rubygems-key',
    description: 'a RubyGems API key',
    markers: ['rubygems_'],
    body: /[0-9a-f]{48}/,
    samples: () => ({ match: [`rubygems_${hex(48)}`], noMatch: [`rubygems_${hex(40)}`] }),
  },
  {
    // Checked against TruffleHog and CredSweeper.
    id: 'docker-token',
    description: 'a Docker Hub access token',
    markers: ['dckr_pat_', 'dckr_oat_'],
    body: /[\w-]{27,64}/,
    samples: () => ({
      match: [`dckr_pat_${base64url(27)}`, `dckr_oat_${base64url(32)}`],
      noMatch: ['dckr_pat_goes_right_here'],
    }),
  },
];
