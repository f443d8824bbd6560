import {
  backgroundFlow,
  callThrough,
  type ErrorValue,
  type Flow,
  HANDOVER_FRAME_NAME,
  type Method,
  type OnSettled,
  ownFrame,
  Patches,
  REDACTED,
} from '@splitwatch/runtime';
import { endRun } from '../../scope/measure.ts';
import type { Recorder } from '../../scope/recorder.ts';
import type { Run } from '../../timers/run.ts';
import { type CallDescription, type Origin, startAutomaticSpan } from '../automatic-span.ts';
import { Connections } from '../connections/connections.ts';
import type { OpenCall } from '../connections/open-call.ts';
import type { Database } from './database.ts';
import { type Query, sqlCall } from './sql-call.ts';

/** What `recordQueries` was asked for: one database, or all. */
export interface Selection {
  group: string | undefined;
  parameters: boolean;
  /** False once it is undone. */
  active: boolean;
}

/** Where drivers' errors repeat a query's parameters, the whole row or document, or a Redis command's arguments. */
const QUOTING_FIELDS = [
  'sql',
  'detail',
  'where',
  'parameters',
  'args',
  'command',
  'previousErrors',
  'replies',
  'keyValue',
  'errInfo',
  'errorResponse',
];

/** The open call that a driver is working on, or true if it has none or is synchronous. */
type Inside = OpenCall | boolean;

const handOver = ownFrame(
  (recording: QueryRecording, flow: Flow | undefined, inside: Inside, call: () => unknown): unknown => {
    const outer = recording.inside;
    recording.inside = inside;
    try {
      return callThrough(flow, call, 5);
    } finally {
      recording.inside = outer;
    }
  },
  HANDOVER_FRAME_NAME,
);

/** The recording of one Debug's queries: which are wanted, and the spans that they start. */
export class QueryRecording {
  readonly recorder: Recorder;
  readonly patches: Patches = new Patches();
  /** Set while every database is recorded. */
  everything: Selection | undefined;
  /** Set while a driver works on a call that a patch has seen, so that no other patch or channel records it again. */
  inside: Inside = false;
  readonly connections: Connections;
  readonly #selected = new WeakMap<object, Selection>();
  readonly #background = backgroundFlow();

  constructor(recorder: Recorder) {
    this.recorder = recorder;
    this.connections = new Connections(recorder, this.patches);
  }

  /** The call on whose behalf a driver is working, as when a pool passes a query on to a connection. */
  get current(): OpenCall | undefined {
    return typeof this.inside === 'object' ? this.inside : undefined;
  }

  select(target: object, selection: Selection): void {
    this.#selected.set(target, selection);
  }

  /** The selection that covers a connection, pool or database. One that names it comes first. */
  selectionOf(target: object): Selection | undefined {
    const own = this.#selected.get(target);
    return own?.active ? own : this.everything;
  }

  /** Like `selectionOf`, but only where a call that is made now should get a span. */
  wanted(target: object): Selection | undefined {
    const { recorder } = this;
    if (this.inside || recorder.recording() === undefined) return undefined;
    return recorder.storage.getStore() === this.#background ? undefined : this.selectionOf(target);
  }

  /** Starts the span of an asynchronous call to any kind of database. */
  start(selection: Selection, call: CallDescription | undefined, origin: Origin): OpenCall | undefined {
    const run = this.#startSpan(selection, call, origin);
    return run && this.connections.open(run, this.#ender(run, selection));
  }

  /** `start`, for SQL. */
  startQuery(selection: Selection, database: Database, query: Query, origin: Origin): OpenCall | undefined {
    return this.start(selection, sqlCall(query, database, selection.parameters), origin);
  }

  /** Starts the span of a query that waits for neither a connection nor the event loop. Gives the function that ends it. */
  startSyncQuery(selection: Selection, database: Database, query: Query, origin: Origin): OnSettled | undefined {
    const run = this.#startSpan(selection, sqlCall(query, database, selection.parameters), origin);
    return run && this.#ender(run, selection);
  }

  /** Runs our own reading of a driver's objects. A fault in it is reported, and never reaches the app. */
  guard<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.recorder.report(error);
      return undefined;
    }
  }

  /** Calls a driver's method as `inside`. If it throws, `call` is ended. Sampling knows this function by its name. */
  readonly callDriver: (method: Method, self: unknown, args: unknown[], call?: OpenCall | OnSettled) => unknown =
    ownFrame(function callDriver(
      this: QueryRecording,
      method: Method,
      self: unknown,
      args: unknown[],
      call?: OpenCall | OnSettled,
    ): unknown {
      const { inside } = this;
      this.inside = typeof call === 'object' ? call : true;
      try {
        return method.apply(self, args);
      } catch (error) {
        (typeof call === 'object' ? call.end : call)?.(true, error);
        throw error;
      } finally {
        this.inside = inside;
      }
    });

  /**
   * A callback that carries on where this call was made, after `before`. Left alone, a driver calls back in the flow
   * of whoever opened the socket, or released the connection.
   */
  carry(callback: Method, before?: (args: unknown[]) => void): Method {
    const recording = this;
    const flow = this.recorder.storage.getStore();
    const { inside } = this;
    return function (this: unknown, ...args: unknown[]): unknown {
      before?.(args);
      return handOver(recording, flow, inside, callback.bind(this, ...args));
    };
  }

  #startSpan({ group }: Selection, call: CallDescription | undefined, origin: Origin): Run | undefined {
    return call && startAutomaticSpan(this.recorder, group === undefined ? call : { ...call, group }, origin);
  }

  #ender(run: Run, { parameters }: Selection): OnSettled {
    return (failed, error) => {
      endRun(this.recorder, run, failed, error);
      const props = failed && !parameters ? (run.detail?.error as ErrorValue | null | undefined)?.props : undefined;
      if (props === undefined) return;
      for (const key of QUOTING_FIELDS) if (props[key] !== undefined) props[key] = REDACTED;
    };
  }
}
