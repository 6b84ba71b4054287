/** The quickest way to a syntax tree. */
import { type ParseResult, type ParserOptions, parseSync, rawTransferSupported } from 'oxc-parser';

export type Tree = Pick<ParseResult, 'program' | 'comments' | 'errors'>;

interface RawTransfer {
  parseSyncRawImpl(file: string, source: string, options: ParserOptions, convert: Deserialize): Tree;
  returnBufferToCache(buffer: Uint8Array): void;
}
type Deserialize = (buffer: Uint8Array, source: string, start: number, length: number) => Tree;

/**
 * Reading the tree from the parser's memory takes half the time of reading it as JSON. But V8 counts that buffer as
 * gigabytes, and answers each new one with full collections, which only a very long source makes up for.
 */
const RAW_TRANSFER_PAYS_FROM = 1_000_000;

let mayTransferRaw = rawTransferSupported();

/** The parser's own `rawTransfer` option loads these parts by computed names, which cannot be bundled. */
function parseRaw(file: string, source: string, options: ParserOptions): Tree {
  /* eslint-disable @typescript-eslint/no-require-imports -- they are set up on first use */
  const raw = require('oxc-parser/src-js/raw-transfer/common') as RawTransfer;
  const { deserialize } = require('oxc-parser/src-js/generated/deserialize/js') as { deserialize: Deserialize };
  /* eslint-enable @typescript-eslint/no-require-imports */
  return raw.parseSyncRawImpl(file, source, options, (buffer, text, start, length) => {
    const tree = deserialize(buffer, text, start, length);
    raw.returnBufferToCache(buffer);
    return tree;
  });
}

export function parseTree(file: string, source: string, options: ParserOptions): Tree {
  if (mayTransferRaw && options.lang === 'jsx' && source.length > RAW_TRANSFER_PAYS_FROM) {
    try {
      return parseRaw(file, source, options);
    } catch {
      // It reserves gigabytes of addresses, which a limit on the process can refuse.
      mayTransferRaw = false;
    }
  }
  return parseSync(file, source, options);
}
