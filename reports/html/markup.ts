import { escapeMarkup } from '../text.js';

/** HTML that is known to be safe. */
export class Markup {
  constructor(readonly html: string) {}
}

type Content = Markup | string | number | false | undefined | Content[];

/** A template that escapes everything put into it, except other markup. `false` and `undefined` leave nothing. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Markup {
  const parts = strings.map((text, index) => text.replace(/\n\s+/g, '\n') + render(values[index]));
  return new Markup(parts.join(''));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.html;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === undefined ? '' : escapeMarkup(String(content));
}
