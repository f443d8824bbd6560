import { toError } from '@splitwatch/runtime';
import type { Incoming } from '../exchange/exchange.ts';

export type Guard = (request: Incoming) => boolean | Promise<boolean>;

/** The app's own check, made to fail shut: only `true` admits, and the guard neither throws nor rejects. */
export function guardBy(predicate: (request: never) => unknown, report: (error: unknown) => void): Guard {
  const refuse = (thrown: unknown): false => {
    const reason = toError(thrown).message;
    report(new Error(`The profiler's access function failed, so access was refused: ${reason}`, { cause: thrown }));
    return false;
  };
  const judge = (verdict: unknown): boolean =>
    verdict === true ||
    (Boolean(verdict) && refuse(`it must give true or false, not a value of type ${typeof verdict}`));
  return (request) => {
    try {
      const verdict = predicate(request.native as never);
      const later = typeof (verdict as PromiseLike<unknown> | undefined)?.then === 'function';
      return later ? Promise.resolve(verdict).then(judge, refuse) : judge(verdict);
    } catch (thrown) {
      return refuse(thrown);
    }
  };
}
