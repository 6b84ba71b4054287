import jsTokens from 'js-tokens';

/** The parts of `receiver.name(...args)`, as they are written. */
export interface Call {
  receiver?: string;
  /** `.` or `?.` */
  dot: string;
  name: string;
  args: string[];
}

/** Takes apart the call that ends the code. Gives nothing if the code ends in anything else. */
export function parseCall(code: string): Call | undefined {
  let depth = 0;
  let offset = 0;
  let cuts: number[] = [];
  for (const { type, value } of jsTokens(code)) {
    if (type === 'TemplateHead' || (type === 'Punctuator' && '([{'.includes(value))) {
      if (depth++ === 0) cuts = [offset];
    } else if (type === 'TemplateTail' || (type === 'Punctuator' && ')]}'.includes(value))) {
      if (--depth === 0) cuts.push(offset);
    } else if (depth === 1 && type === 'Punctuator' && value === ',') {
      cuts.push(offset);
    }
    offset += value.length;
  }
  const [open] = cuts;
  if (depth !== 0 || open === undefined || !code.endsWith(')') || cuts.at(-1) !== code.length - 1) return undefined;

  const callee = /^(?:(.*?)(\??\.)\s*)?([\w$]+)\s*$/s.exec(code.slice(0, open));
  if (!callee) return undefined;
  const [, receiver, dot = '.', name = ''] = callee;
  const args = cuts.slice(1).map((cut, index) => code.slice((cuts[index] ?? 0) + 1, cut).trim());
  return { receiver: receiver?.trim(), dot, name, args: args.filter(Boolean) };
}

/** The code, in parentheses unless a property can be read from it as it is. */
export function asReceiver(code: string): string {
  return /^[\w$#.?]+$/.test(code) ? code : `(${code})`;
}
