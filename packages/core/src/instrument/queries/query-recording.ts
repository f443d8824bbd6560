import {
  type Attributes,
  type Boundary,
  type ErrorValue,
  type OnSettled,
  ownFrame,
  REDACTED,
  Snapshot,
  valuePolicy,
} from '@splitwatch/runtime';
import { sqlShape } from '../../findings/sql-shape.ts';
import { endRun } from '../../scope/measure.ts';
import type { Recorder } from '../../scope/recorder.ts';
import { startAutomaticSpan } from '../automatic-span.ts';

export type Method = (this: unknown, ...args: unknown[]) => unknown;
/** Stands in for a method. `boundary` is the function that the app called. */
export type Replacement = (original: Method, self: unknown, args: unknown[], boundary: Boundary) => unknown;

const MAX_SQL_BYTES = 4096;
const MAX_CACHED_SHAPES = 500;
/** Past these, parameters are not compared, and the query is never called identical to another. */
const COMPARED = { maxData: 16_384, maxChildren: 1000, maxDepth: 6 };
const CUT = /"\$type":"(?:cut|string|getter|unreadable|function)"|"props":\{\}/;
/** Where the errors of mysql2 and pg repeat a query's parameters, or the whole row. */
const QUOTING_FIELDS = ['sql', 'detail', 'where'];

/** The recording of one database: the patches that it made, and the spans that they start. */
export class QueryRecording {
  readonly recorder: Recorder;
  group = 'db';
  parameters = false;
  readonly #patched = new WeakSet<object>();
  readonly #shapes = new Map<string, string>();
  readonly #comparing = valuePolicy(COMPARED, []);
  /** Keeps a fingerprint from telling anything about the parameters, and two databases' queries apart. */
  readonly #salt = process.getBuiltinModule('node:crypto').randomUUID();
  #active = true;

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  /** Starts a query's span, if the current scope records, and gives the function that ends it. */
  begin(sql: unknown, values: unknown, boundary: Boundary): OnSettled | undefined {
    const { recorder } = this;
    if (!this.#active || typeof sql !== 'string' || recorder.recording() === undefined) return undefined;
    const run = startAutomaticSpan(recorder, this.#shape(sql), this.group, boundary, () => {
      const snapshot = recorder.snapshot();
      const attributes: Attributes = { sql: snapshot.text(sql, Math.max(MAX_SQL_BYTES, snapshot.policy.maxData)) };
      if (this.parameters && values !== undefined) attributes.parameters = snapshot.value(values);
      const fingerprint = this.#fingerprint(sql, values);
      if (fingerprint !== undefined) attributes.fingerprint = fingerprint;
      return [attributes, snapshot.bytes];
    });
    if (run === undefined) return undefined;
    return (failed, error) => {
      endRun(recorder, run, failed, error);
      const props = (run.detail?.error as ErrorValue | null | undefined)?.props;
      if (props === undefined || this.parameters) return;
      for (const key of QUOTING_FIELDS) if (Object.hasOwn(props, key)) props[key] = REDACTED;
    };
  }

  /**
   * Replaces those of the methods that `target` has, on that object alone, and gives a function that puts them back.
   * Connections and statements are not tracked: after `stop`, each puts its method back at its next call.
   */
  patch(target: object, replacements: Record<string, Replacement>): () => void {
    if (this.#patched.has(target)) return () => {};
    this.#patched.add(target);
    const methods = target as Record<string, Method>;
    const restores = Object.entries(replacements).flatMap(([name, replacement]) => {
      const original = methods[name];
      if (typeof original !== 'function') return [];
      const own = Object.getOwnPropertyDescriptor(target, name);
      const restore = (): void => {
        if (methods[name] !== patched) return;
        if (own === undefined) Reflect.deleteProperty(target, name);
        else Reflect.defineProperty(target, name, own);
      };
      const isActive = (): boolean => this.#active;
      ownFrame(replacement);
      const patched: Method = ownFrame(function (this: unknown, ...args: unknown[]): unknown {
        if (isActive()) return replacement(original, this, args, patched);
        restore();
        return original.apply(this, args);
      });
      Reflect.defineProperty(target, name, { value: patched, writable: true, configurable: true });
      return restore;
    });
    return () => {
      for (const restore of restores) restore();
    };
  }

  stop(): void {
    this.#active = false;
  }

  #shape(sql: string): string {
    if (sql.length > MAX_SQL_BYTES) return sqlShape(sql);
    let shape = this.#shapes.get(sql);
    if (shape === undefined) {
      if (this.#shapes.size >= MAX_CACHED_SHAPES) this.#shapes.clear();
      shape = sqlShape(sql);
      this.#shapes.set(sql, shape);
    }
    return shape;
  }

  /** Equal for identical queries, so that they can be found without keeping their parameters. */
  #fingerprint(sql: string, values: unknown): string | undefined {
    const snapshot = new Snapshot(this.#comparing);
    const text = JSON.stringify(snapshot.value([sql, values]));
    if (snapshot.bytes >= COMPARED.maxData || CUT.test(text)) return undefined;
    return process
      .getBuiltinModule('node:crypto')
      .hash('sha256', this.#salt + text)
      .slice(0, 16);
  }
}
