// Installs conda-forge's builds of the programs in checkers.mjs, if they are missing.
import fs from 'node:fs';
import { CHECKERS, CHECKERS_FOLDER, HOW_TO_INSTALL_CHECKERS } from './checkers.mjs';
import { installFromCondaForge } from './conda.mjs';

const packages = Object.entries(CHECKERS).map(([name, version]) => `${name}=${version}`);
const isInstalled = Object.keys(CHECKERS).every((name) => fs.existsSync(`${CHECKERS_FOLDER}/bin/${name}`));
if (!isInstalled && !installFromCondaForge(CHECKERS_FOLDER, packages)) console.error(HOW_TO_INSTALL_CHECKERS);
