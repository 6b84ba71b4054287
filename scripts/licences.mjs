// The licences of the packages whose code is bundled into dist/.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)\b/i;
const BLOCK_COMMENT = /^[ \t]*\/\*[^]*?\*\//gm;
/** Licences whose text names no holder, so that one package's copy serves another. */
const IMPERSONAL = ['Apache-2.0'];

function readPackage(folder, sources) {
  const read = (file) => fs.readFileSync(path.resolve(folder, file), 'utf8');
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const texts = fs.readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
  // Code that a package took from elsewhere has its licence in a comment, which the bundler drops.
  const comments = sources.flatMap((file) => read(file).match(BLOCK_COMMENT) ?? []);
  const embedded = comments.filter((text) => /copyright/i.test(text) && /without warranty|"as is" and/i.test(text));
  return { name, version, license, author: author?.name ?? author, texts: texts.sort().map(read), embedded };
}

function borrowedTexts({ name, license, author }, packages) {
  const lender = packages.find((other) => other.license === license && other.texts.length === 1);
  if (!IMPERSONAL.includes(license) || !lender) {
    throw new Error(`${name} comes without the text of its licence (${license}). Declare it rather than bundle it.`);
  }
  return [`By ${author}, under this licence:`, ...lender.texts];
}

/** `inputs` are the bundled files, relative to `root`. */
export function licencesOf(root, inputs) {
  const folders = [...new Set(inputs.flatMap((input) => PACKAGE_FOLDER.exec(input) ?? []))].sort();
  const packages = folders.map((folder) => {
    const sources = inputs.filter((input) => input.startsWith(`${folder}/`)).map((input) => path.join(root, input));
    return readPackage(path.join(root, folder), sources);
  });
  const sections = packages.map((each) => {
    const texts = each.texts.length > 0 ? each.texts : borrowedTexts(each, packages);
    return [`${each.name} ${each.version}`, ...texts, ...new Set(each.embedded)].join('\n\n');
  });
  return sections.join(`\n\n${'='.repeat(80)}\n\n`);
}
