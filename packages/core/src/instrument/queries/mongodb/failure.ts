import { errorWithoutStack } from '@splitwatch/runtime';

interface Failure {
  name?: string;
  code?: unknown;
  errmsg?: unknown;
}

/** A server's answer: a plain object, or from version 6.7 of the driver often one that is parsed on demand. */
interface Answer {
  writeErrors?: Failure[];
  has?(field: string): boolean;
  toObject?(): Answer;
}

const QUOTED_KEY = / dup key: .*/s;

function withoutKey({ name = 'MongoServerError', code, errmsg }: Failure): Error {
  return Object.assign(errorWithoutStack(name, String(errmsg).replace(QUOTED_KEY, '')), { code });
}

/** What a command's span gets as its error, if it failed. The message of a duplicate key loses that key. */
export function failureOf(wasThrown: boolean, outcome: unknown): unknown {
  if (wasThrown)
    return QUOTED_KEY.test(String((outcome as Failure)?.errmsg)) ? withoutKey(outcome as Failure) : outcome;
  // A write that was refused still has `ok: 1`, and the driver throws only later.
  const answer = (outcome ?? {}) as Answer;
  const [refusal] = (answer.has?.('writeErrors') ? answer.toObject?.() : answer)?.writeErrors ?? [];
  return refusal && withoutKey(refusal);
}
