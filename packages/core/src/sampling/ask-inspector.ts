import type { Session } from 'node:inspector';

/** A session on its own thread answers before `post` returns. This throws what it refuses. */
export function ask(session: Session, method: string, params: object = {}): unknown {
  let failure: Error | null = null;
  let answer: unknown;
  session.post(method, params, (error, result) => {
    failure = error;
    answer = result;
  });
  if (failure !== null) throw failure;
  return answer;
}

/** While a session is connected, V8 keeps the values of the last 1,000 calls to `console`, for a debugger to show. */
export function forgetConsoleCalls(session: Session): void {
  if (process.getBuiltinModule('node:inspector').url() === undefined) ask(session, 'Runtime.discardConsoleEntries');
}
