import { appFrameOfStack, type Frame, type Value } from '@splitwatch/runtime';
import type { Cause, Profile } from '../profile.ts';
import { clip } from '../view/bounds.ts';
import { severityOf } from '../view/message-view.ts';
import { textOf } from '../view/span-tree.ts';
import { asTagged } from '../view/tagged.ts';
import { preview } from '../view/value-node.ts';
import { causeKey } from './cause-key.ts';

export const MAX_ERRORS = 10;
const MAX_SUBJECT = 300;

const isError = (value: unknown): boolean => asTagged(value)?.$type === 'Error';
const firstLine = (text: string): string => /\S.*/.exec(text)?.[0] ?? '';

function errorCause(subject: string, seen: Cause['seen'], location: Frame | undefined): Cause {
  const cause = { kind: 'error', subject: clip(subject, MAX_SUBJECT), count: 1, ...(seen && { seen }) };
  if (location === undefined) return cause;
  const { variables: _, ...place } = location;
  return { ...cause, location: place };
}

/** What was thrown, and where: in the app's nearest frame of its stack, or else at `fallback`. */
function fromValue(thrown: Value, seen: Cause['seen'], fallback?: Frame): Cause {
  const error = asTagged(thrown);
  if (error?.$type !== 'Error') return errorCause(preview(thrown, MAX_SUBJECT), seen, fallback);
  const message = textOf(error.message);
  const subject = [textOf(error.name), firstLine(message)].filter(Boolean).join(': ');
  return errorCause(subject, seen, appFrameOfStack(textOf(error.stack), message) ?? fallback);
}

function* eachError({ attributes, messages, spans }: Profile): Generator<Cause> {
  const { error, status, exitCode, crashed } = attributes;
  if (error !== undefined)
    yield fromValue(error, typeof exitCode === 'number' || crashed === true ? 'crash' : 'thrown');
  else if (crashed === true) yield errorCause('The request made the process exit', undefined, undefined);
  let hasLogged = false;
  for (const message of messages) {
    if (severityOf(message) !== 'error') continue;
    hasLogged = true;
    const logged = Object.values(message.attributes).flat().find(isError);
    const place = message.location ?? message.stackTrace?.[0];
    if (logged !== undefined) yield fromValue(logged, 'logged', place);
    // `console.error(error)` prints the stack as part of its text.
    else yield errorCause(firstLine(message.message), 'logged', appFrameOfStack(message.message, '') ?? place);
  }
  for (const span of spans) if (span.error !== undefined) yield fromValue(span.error, 'span', span.location);
  if (error === undefined && !hasLogged && typeof status === 'number' && status >= 500) {
    yield errorCause(`The response has status ${status}`, undefined, undefined);
  }
}

/** A profile's different errors: the one that ended it, those that were logged, and those of its spans. */
export function findErrors(profile: Profile): Cause[] {
  const found = new Map<string, Cause & { count: number }>();
  for (const error of eachError(profile)) {
    const key = causeKey(error);
    const known = found.get(key);
    if (known === undefined && found.size < MAX_ERRORS) found.set(key, { ...error, count: 1 });
    // An error that passes through several spans, and is then logged, has happened once.
    else if (known?.seen === 'logged' && error.seen === 'logged') known.count++;
  }
  return [...found.values()];
}
