import type { IncomingMessage } from 'node:http';

/** Every copy of splitwatch uses this key, since any copy may have patched a framework. */
const NOTES: unique symbol = Symbol.for('splitwatch.notes.v1');

/** A framework's own view of a request. */
export interface FrameworkRequest {
  route(): string | undefined;
  client(): string | undefined;
  body(): unknown;
  session(): unknown;
}

/** What our hooks in a framework have seen of one request. A request without notes passes through them untouched. */
export interface Notes {
  /** Errors are looked for only where a profile may come of it. */
  recorded: boolean;
  /** The first error. */
  thrown: unknown;
  framework: FrameworkRequest | undefined;
  /** Belongs to the hook in Express. */
  express: unknown;
}

type Noted = IncomingMessage & { [NOTES]?: Notes };

export function startNotes(message: Noted): Notes {
  message[NOTES] ??= { recorded: false, thrown: undefined, framework: undefined, express: undefined };
  return message[NOTES];
}

export function notesOf(message: unknown): Notes | undefined {
  return (message as Noted | undefined)?.[NOTES];
}

/** The route of a framework that has left its own view of the request in the notes. */
export function notedRoute(message: unknown): string | undefined {
  return notesOf(message)?.framework?.route();
}

export function noteError(message: unknown, error: unknown): void {
  const notes = notesOf(message);
  if (notes !== undefined) notes.thrown ??= error;
}
