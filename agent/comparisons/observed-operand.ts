import type { Value } from '../host/values.js';
import type { Recognition } from '../memory/inspections.js';

export interface ObservedOperand extends Value, Recognition {
  fresh?: boolean;
}
