import type { Operand } from '../../model/events.js';
import { ORIGINS } from '../../model/origins.js';
import { isWordLike, looksGenerated } from '../../model/values.js';
import type { VaryingFacts } from '../../rules/relevance.js';
import type { Value } from '../host/values.js';
import { partFor } from '../memory/index/store.js';
import type { Recognition } from '../memory/inspections.js';
import type { Remembered } from '../memory/remembered.js';

export interface ObservedOperand extends Value, Recognition {
  fresh?: boolean;
}

function hasFixedLength(remembered: Remembered): boolean {
  return !ORIGINS[remembered.source.origin].isSetting || looksGenerated(remembered);
}

export function factsOf(side: ObservedOperand, decodedFrom: Operand['decodedFrom']): VaryingFacts {
  const { text, isBytes, match, pattern, presented } = side;
  return {
    type: isBytes ? 'bytes' : 'string',
    length: text.length,
    secret: match && {
      source: match.remembered.source.number,
      part: match.part,
      fresh: side.fresh || undefined,
      fixedLength: hasFixedLength(match.remembered) || undefined,
    },
    pattern: pattern && { id: pattern.id, part: partFor(pattern.end - pattern.start, text.length) },
    bcrypt: side.bcrypt || undefined,
    wordLike: isWordLike(text) || undefined,
    presented: presented?.carrier.description,
    password: presented?.carrier.isPassword || undefined,
    decodedFrom,
  };
}
