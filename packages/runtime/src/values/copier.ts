import type { ValuePolicy } from './policy.ts';
import type { Attributes, Value } from './value.ts';

/** Decides whether a top-level key is the caller's business rather than an attribute. */
export interface KeyTaker {
  take(key: string, value: unknown): boolean;
}

/** What the readers of errors and built-ins need of the `Snapshot` that calls them. */
export interface Copier {
  bytes: number;
  readonly policy: ValuePolicy;
  readonly spent: boolean;
  value(value: unknown, depth?: number): Value;
  properties(source: object, depth: number, target?: Attributes, taker?: KeyTaker): Attributes;
  some<T, R>(items: Iterable<T>, each: (item: T) => R): R[];
  text(text: string, maxBytes?: number): string;
  redactedText(text: string, maxBytes?: number): string;
  stackText(stack: string, maxBytes: number): string;
  publicFace(target: object): unknown;
  room(wanted: number): number;
  inside(target: object, read: () => Value): Value;
  container(target: object, depth: number, read: () => Value): Value;
  items(list: unknown[], each: (item: unknown) => Value): Value[];
}
