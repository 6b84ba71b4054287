import { UsageError } from './usage-error.js';
import type { Mapping, Value } from './yaml-tree.js';

const TRUE = /^(true|yes|on)$/i;
const FALSE = /^(false|no|off)$/i;

const KIND_NAMES: Record<Value['kind'], string> = {
  empty: 'nothing',
  text: 'text',
  number: 'a number',
  boolean: 'true or false',
  list: 'a list',
  mapping: 'a mapping',
};

/** One value of `appmap.yml`, read as the type that its key needs. An empty key reads like an absent one. */
export class Setting {
  constructor(
    readonly value: Value,
    /** What messages call it, such as `eqtrace.tests`. Empty for the whole file. */
    readonly name = '',
  ) {}

  get isEmpty(): boolean {
    return this.value.kind === 'empty';
  }

  /** True also for the words that YAML 1.1 takes as true and false, and for any of them in quotes. */
  get isBoolean(): boolean {
    return 'text' in this.value && (TRUE.test(this.value.text) || FALSE.test(this.value.text));
  }

  fail(message: string): never {
    throw new UsageError(`${this.value.at}: ${message}`);
  }

  mustBe(expected: string, example: string): never {
    const found = KIND_NAMES[this.value.kind];
    this.fail(`${this.name || 'the file'} must be ${expected}, but is ${found}. For example: ${example}`);
  }

  /** The keys of a mapping, each with its place. */
  keys(example: string): [key: string, at: string][] {
    if (this.isEmpty) return [];
    if (this.value.kind !== 'mapping') this.mustBe('a mapping', example);
    return [...this.value.entries].map(([key, { keyAt }]) => [key, keyAt]);
  }

  has(key: string): boolean {
    return this.entries()?.has(key) ?? false;
  }

  get(key: string): Setting {
    const value = this.entries()?.get(key)?.value ?? { kind: 'empty', at: this.value.at };
    return new Setting(value, this.name ? `${this.name}.${key}` : key);
  }

  /** One value counts as a list of one. A list in a list is what an alias of a list gives, and is spread. */
  items(): Setting[] {
    const items: Setting[] = [];
    const pending = [this.value];
    for (let value = pending.pop(); value; value = pending.pop()) {
      if (value.kind === 'list') for (const item of value.items.toReversed()) pending.push(item);
      else if (value.kind !== 'empty') items.push(new Setting(value, this.name));
    }
    return items;
  }

  /** The empty string if there is no value. */
  text(example: string): string {
    if (this.value.kind === 'number' || this.value.kind === 'boolean') this.mustBe('text', example);
    return this.anyScalar(example);
  }

  /** Like `text`, for a value that YAML may take for a number, such as a folder named 2024. */
  anyScalar(example: string): string {
    if (this.isEmpty) return '';
    if (!('text' in this.value)) this.mustBe('text', example);
    const { text } = this.value;
    if (text.includes('\ufffd')) this.fail(`${this.name} is not valid UTF-8. Save the file as UTF-8.`);
    if (text.includes('\0')) this.fail(`${this.name} holds a NUL character. Remove it.`);
    if (/^[‘“„].*[’”“]$/.test(text)) this.fail(`${this.name} is in typographic quotes. Use ' or " instead.`);
    return text;
  }

  /** A list of names, none of which can hold a `separator`, so `a, b` without brackets is two. */
  names(example: string, separator = /[,\n]/): string[] {
    const names = this.items().flatMap((item) => item.text(example).split(separator));
    return [...new Set(names.map((name) => name.trim()).filter(Boolean))];
  }

  boolean(example: string): boolean | undefined {
    if (this.isEmpty) return undefined;
    if (!this.isBoolean) this.mustBe('true or false', example);
    return TRUE.test(this.anyScalar(example));
  }

  private entries(): Mapping['entries'] | undefined {
    return this.value.kind === 'mapping' ? this.value.entries : undefined;
  }
}
