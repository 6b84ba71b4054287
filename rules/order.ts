/** Tells places apart, and puts them in an order that does not depend on the locale. */
import type { Site } from '../model/events.js';

export function placeKey({ file, line, column, endColumn }: Site): string {
  return `${file}:${line}:${column}:${endColumn}`;
}

export function byText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function byPlace(a: { site: Site }, b: { site: Site }): number {
  return byText(a.site.file, b.site.file) || a.site.line - b.site.line || a.site.column - b.site.column;
}
