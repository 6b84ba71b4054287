import jsTokens, { type Token } from 'js-tokens';
import type { Excerpt } from '../../model/events.js';
import type { Place } from '../../model/place.js';
import { markedLines } from '../excerpt.js';
import { lineOf } from '../phrases.js';
import { markup, type Markup } from './markup.js';

const KEYWORDS = new Set(
  `as async await break case catch class const continue default do else export extends false finally for from function
  if import in instanceof let new null of return static switch this throw true try typeof undefined var while
  yield`.split(/\s+/),
);

// The tokenizer's expressions can overflow the stack on a huge literal.
const MAX_HIGHLIGHTED_LENGTH = 2000;

export function excerptBlock(excerpt: Excerpt): Markup {
  const lines = markedLines(excerpt).map(({ number, before, marked, after }) => {
    const mark = marked && markup`<mark>${highlighted(marked)}</mark>`;
    // The line break keeps the lines apart where a CI service forbids the style sheet.
    const text = markup`<span>${highlighted(before)}${mark}${highlighted(after)}\n</span>`;
    return markup`<span class="line${marked && ' hit'}" data-line="${number}">${text}</span>`;
  });
  return markup`<pre class="excerpt" data-searched><code>${lines}</code></pre>`;
}

/** Code with a button that copies it. The script shows the button, which is no use without it. */
export function snippetBlock(code: string, name: string): Markup {
  const lines = code.split(/\r?\n/).map((line) => highlighted(line.replaceAll('\t', '  ')));
  const text = lines.map((line, index) => (index === 0 ? line : markup`\n${line}`));
  return markup`<div class="snippet">
    <button type="button" class="copy" aria-label="Copy ${name}" hidden>Copy</button>
    <pre><code>${text}</code></pre>
  </div>`;
}

function highlighted(code: string): Markup {
  if (code.length > MAX_HIGHLIGHTED_LENGTH) return markup`${code}`;
  return markup`${Array.from(jsTokens(code), (token) => {
    const kind = kindOf(token);
    return kind ? markup`<span class="${kind}">${token.value}</span>` : token.value;
  })}`;
}

function kindOf({ type, value }: Token): string | undefined {
  if (type === 'IdentifierName') return KEYWORDS.has(value) ? 'keyword' : undefined;
  if (type.endsWith('Comment')) return 'comment';
  return /Literal|Template/.test(type) ? 'literal' : undefined;
}

export function placeLabel(place: Place): Markup {
  return markup`<span class="place">${lineOf(place)}</span>`;
}
