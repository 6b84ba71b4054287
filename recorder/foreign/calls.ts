/** Finds the labelled calls among a recording's events, each with the calls that led to it. */
import type { AppMapEvent } from '../appmap-event.js';
import type { Labels } from './labels.js';

/** How far up a stack a search goes, which keeps the time linear however many calls never returned. */
export const MAX_STACK_SEARCH = 256;

export interface Call {
  event: AppMapEvent;
  /** The event's index in the recording. */
  position: number;
  caller?: Call;
  /** Only kept for a function labelled `secret`. */
  returned?: AppMapEvent;
}

export function labelledCalls(events: AppMapEvent[], labels: Labels): { secrets: Call[]; comparisons: Call[] } {
  const secrets: Call[] = [];
  const comparisons: Call[] = [];
  const secretsById = new Map<unknown, Call>();
  const innermostByThread = new Map<unknown, Call | undefined>();

  events.forEach((event, position) => {
    const innermost = innermostByThread.get(event.thread_id);
    if (event.event === 'return') {
      const secret = secretsById.get(event.parent_id);
      if (secret) secret.returned = event;
      innermostByThread.set(event.thread_id, afterReturn(innermost, event.parent_id));
      return;
    }

    const call: Call = { event, position, caller: innermost };
    innermostByThread.set(event.thread_id, call);
    const roles = labels.rolesOf(event);
    if (roles.includes('string.equals')) comparisons.push(call);
    if (roles.includes('secret')) {
      secrets.push(call);
      secretsById.set(event.id, call);
    }
  });
  return { secrets, comparisons };
}

/** A return also ends the calls inside it that never returned. One whose call was not recorded changes nothing. */
function afterReturn(innermost: Call | undefined, id: unknown): Call | undefined {
  let call = innermost;
  for (let depth = 0; call && depth < MAX_STACK_SEARCH; depth++, call = call.caller) {
    if (call.event.id === id) return call.caller;
  }
  return innermost;
}
