import type { Span } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import type { Frame } from '@splitwatch/runtime';

/**
 * - `read` gives the same result until something else runs.
 * - `volatile` reads, but may give another result each time or change something, as an unknown function may.
 * - `write` changes data.
 * - `session` changes what later calls mean, as `SET search_path` does.
 * - `control` runs a transaction, a lock or a cursor, or asks about the server.
 */
export type Effect = 'read' | 'volatile' | 'write' | 'session' | 'control';

/** What could take the place of an N+1, in words that fit "One … could replace them". */
export interface Cures {
  loop: string;
  /** Default: the same as for a loop. */
  recursion?: string;
}

/** What a driver knows of a call to its database. With the call's name, which is its shape, it is all that the rules need. */
export interface CallFacts {
  effect: Effect;
  /** Equal for calls that go to one database. */
  database: string;
  /** Equal for calls that ask exactly the same. Undefined where the values are unknown. */
  identity?: string | undefined;
  /** Equal for calls that fetch pages of one result. */
  series?: string | undefined;
  /** Where its page starts, if that is known. A later page has a greater position. */
  position?: number | undefined;
  /** It can serve several rows at once, as `WHERE id IN (…)` does. */
  takesList?: boolean;
  /** How many items its longest list has. */
  items?: number;
  /** Several of these could not become one: it may be one page of many, say. */
  unmergeable?: boolean;
  /** Default: those of SQL. */
  cures?: Cures;
}

/** A finished query, command or outgoing call, as the rules see it. */
export interface Call
  extends Pick<
    Span,
    'id' | 'name' | 'start' | 'duration' | 'queued' | 'late' | 'attributes' | 'location' | 'callers' | 'error'
  > {
  kind: CallKind;
  /** The rules pass over a database's call that has none. */
  facts?: CallFacts | undefined;
}

export function endOf(call: Call): number {
  return call.start + call.duration;
}

/** What follows a redirect or a failure is its next hop or a retry, and had to wait. */
export function succeeded(call: Call): boolean {
  const status = call.attributes?.status;
  return call.error === undefined && (typeof status !== 'number' || status < 300 || status === 304);
}

/** The call's place, and then those of its callers. */
export function framesOf({ location, callers = [] }: Call): Frame[] {
  return location === undefined ? [] : [location, ...callers];
}

export function frameKey({ file, line, column }: Frame): string {
  return `${file}:${line}:${column}\n`;
}

/** A frame has one column while its call runs, and another while it awaits the result. This key is the same for both. */
export function lineKey({ file, line }: Frame): string {
  return `${file}:${line}\n`;
}

/** The key of a stack's innermost frames is a prefix of the key of the whole stack. */
export function stackKey(frames: readonly Frame[]): string {
  return frames.map(frameKey).join('');
}
