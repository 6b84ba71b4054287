import { apply, wrapCall } from './patch.js';

const actions: (() => void)[] = [];

function runActions(): void {
  for (const action of actions.splice(0)) action();
}

/** Runs an action after the program's own `exit` listeners, without being one of them. */
export function atVeryEnd(action: () => void): void {
  if (actions.push(action) > 1) return;
  wrapCall(process, 'emit', (emit, self, args) => {
    try {
      return apply(emit, self, args);
    } finally {
      // A program may emit the event by hand, and then goes on.
      if (args[0] === 'exit' && Reflect.get(process, '_exiting')) runActions();
    }
  });
  wrapCall(process, 'reallyExit', (exit, self, args) => {
    runActions();
    return apply(exit, self, args);
  });
}
