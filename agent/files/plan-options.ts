/** What the settings mean for one file. */
import type { Dialect } from '../../analysis/parse/source.js';
import type { FieldTag, Mark, PlanOptions } from '../../analysis/plan/plan.js';
import type { FunctionLabel } from '../../config/config.js';
import { exclusionsFor, isUnder } from '../../config/exclusions.js';
import { settings } from '../host/settings.js';
import type { Script } from './script.js';
import { packageOf, type SourceFile } from './source-file.js';

export function labelKey({ writtenAt, name }: FunctionLabel): string {
  return `${writtenAt} ${name}`;
}

function withoutExtension(file: string): string {
  return file.replace(/\.[cm]?[jt]sx?$/, '');
}

function covers({ path, module = '' }: FunctionLabel, source: SourceFile): boolean {
  if (source.installedAs === undefined) {
    return path !== undefined && (isUnder(source.file, path) || withoutExtension(source.file) === path);
  }
  if (path !== undefined) return path.includes('node_modules') && isUnder(source.file, path);
  const inside = withoutExtension(source.inside ?? '');
  return [source.installedAs, packageOf(source)?.name].some(
    (name) => isUnder(`${name}/${inside}`, withoutExtension(module)) || name === module,
  );
}

function markOf(label: FunctionLabel): Mark {
  const [, className, name] = /^(?:(.+?)(?:\.prototype)?[.#])?(#?[^.#]+)$/.exec(label.name) ?? [];
  return { key: labelKey(label), target: 'function', labels: label.labels, name: name ?? label.name, className };
}

function marksFor(script: Script): Mark[] {
  const { config, labels } = settings;
  const inProject = script.file.installedAs === undefined;
  if (config.functionLabels.length === 0 && (!inProject || labels.marks.length === 0)) return [];
  const sources = inProject ? script.sources : [];
  const files = [script.file, ...sources];
  const written = labels.marks.flatMap((mark) => {
    if (!mark.written || !files.some(({ file }) => file === mark.written?.place.file)) return [];
    // In a bundle, another file can have a function of the same name.
    return sources.length > 1 ? { ...mark, written: { ...mark.written, hasUniqueName: false } } : mark;
  });
  return [
    ...written,
    ...config.functionLabels.filter((label) => files.some((file) => covers(label, file))).map(markOf),
  ];
}

function tagsFor({ file, text }: Script): FieldTag[] {
  const tags: FieldTag[] = [...settings.labels.tags, ...settings.config.secretFields.map((name) => ({ name }))];
  return tags.filter(({ name, owner }) => (!owner || file.installedAs === undefined) && text.includes(name));
}

export function planOptionsFor(script: Script, dialect: Dialect): PlanOptions {
  const { file, installedAs, hasTestName } = script.file;
  const { secretEnv, exclusions } = settings.config;
  return {
    file,
    ...dialect,
    inProject: installedAs === undefined,
    inTestFile: hasTestName,
    marks: marksFor(script),
    tags: tagsFor(script),
    secretEnv: secretEnv.filter((name) => script.text.includes(name)),
    excludedNames: installedAs === undefined ? exclusionsFor(file, exclusions) : [],
  };
}
