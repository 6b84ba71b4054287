import type { SecretPattern } from './pattern.js';
import { base62, base64url, hex } from './sample-text.js';

/** Code hosts and package registries. */
export const CODE_HOSTING: SecretPattern[] = [
  {
    id: 'github-personal-token',
    description: 'a GitHub personal access token',
    markers: ['ghp_'],
    body: /[A-Za-z0-9]{36,251}/,
    samples: () => ({ match: [`ghp_${base62(36)}`], noMatch: [`ghp_${base62(35)}`, `graph_ghp_${base62(36)}`] }),
  },
  {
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
    id: 'github-app-token',
    description: 'a GitHub OAuth or app token',
    markers: ['gho_', 'ghu_', 'ghs_', 'ghr_'],
    body: /[A-Za-z0-9]{36,251}/,
    samples: () => ({
      match: [`gho_${base62(36)}`, `ghu_${base62(36)}`, `ghs_${base62(36)}`, `ghr_${base62(76)}`],
      noMatch: [`ghx_${base62(36)}`],
    }),
  },
  {
    id: 'gitlab-access-token',
    description: 'a GitLab access token',
    markers: ['glpat-'],
    body: /[\w-]{20,300}(?:\.[0-9a-z]{2}\.[0-9a-z]{9})?/,
    samples: () => ({
      match: [`glpat-${base64url(20)}`, `glpat-${base64url(40)}.01.${hex(9)}`],
      noMatch: [`glpat-${base62(19)}`],
    }),
  },
  {
    id: 'gitlab-service-token',
    description: 'a GitLab deploy, runner, trigger or application token',
    markers: ['gldt-', 'glrt-', 'glptt-', 'gloas-', 'glcbt-', 'glagent-'],
    body: /[\w-]{20,300}/,
    samples: () => ({
      match: [
        `gldt-${base64url(20)}`,
        `glrt-${base64url(20)}`,
        `glptt-${hex(40)}`,
        `gloas-${hex(64)}`,
        `glcbt-${base64url(24)}`,
        `glagent-${base64url(50)}`,
      ],
      noMatch: ['glrt-runner-one-of-two'],
    }),
  },
  {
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
    id: 'rubygems-key',
    description: 'a RubyGems API key',
    markers: ['rubygems_'],
    body: /[0-9a-f]{48}/,
    samples: () => ({ match: [`rubygems_${hex(48)}`], noMatch: [`rubygems_${hex(40)}`] }),
  },
  {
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
