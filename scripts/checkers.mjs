// The programs that the tests hold the recipes of docs/ci.md against.
import path from 'node:path';

export const CHECKERS = { actionlint: '1.7.12', shellcheck: '0.11.0', jq: '1.8.2' };

export const CHECKERS_FOLDER = path.join(path.dirname(import.meta.dirname), 'tmp/checkers');
export const HOW_TO_INSTALL_CHECKERS = 'Install micromamba and run "node scripts/install-checkers.mjs".';
