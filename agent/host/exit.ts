import { apply, wrapCall } from './patch.js';

type Action = (status: number) => void;

const actions: Action[] = [];

function runActions(status: unknown): void {
  for (const action of actions.splice(0)) action(Number(status ?? 0) & 0xff);
}

/** Runs an action after the program's own `exit` listeners, without being one of them. */
export function atVeryEnd(action: Action): void {
  if (actions.push(action) > 1) return;
  wrapCall(process, 'emit', (emit, self, args) => {
    let hasThrown = true;
    try {
      const result = apply(emit, self, args);
      hasThrown = false;
      return result;
    } finally {
      // A program may emit the event by hand, and then goes on.
      if (args[0] === 'exit' && Reflect.get(process, '_exiting'))
        runActions(hasThrown ? process.exitCode || 1 : (process.exitCode ?? args[1]));
    }
  });
  wrapCall(process, 'reallyExit', (exit, self, args) => {
    runActions(args[0]);
    return apply(exit, self, args);
  });
}
