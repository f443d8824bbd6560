import {
  type Boundary,
  type CapturedStack,
  hasMethods,
  type Method,
  ownFrame,
  type Replacement,
  watchAssignments,
} from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import { captureCallSite } from '../../automatic-span.ts';
import { type Database, describeDatabase, oncePerObject } from '../database.ts';
import { UNKNOWN_VALUES } from '../fingerprint.ts';
import type { QueryRecording, Selection } from '../query-recording.ts';
import { traceChannel } from './channels.ts';
import type { Driver } from './driver.ts';
import { follow } from './pooled.ts';
import { followQuery } from './postgres-js-connections.ts';
import { readQuery, type Template } from './postgres-js-text.ts';

interface Options {
  host?: string[];
  port?: number[];
  path?: string | false;
  database?: string;
  max?: number;
}

/** What a query is handed to. A transaction has its own. Version 4 gives each the options of its pool. */
interface Handler {
  options?: Options;
}

interface PostgresQuery extends Template {
  handler: Handler;
  executed: boolean;
}

interface Sql {
  options?: Options;
  unsafe(text: string): PostgresQuery;
}

/** For version 3, where the app has passed us its `sql`. */
const knownOptions = new WeakMap<Handler, Options>();

/** Set while a savepoint is being made, as its first query is sent before the app sees its `sql`. */
let beginning: Options | undefined;

/** What stands for a query's pool. */
const poolOf = (handler: Handler): object => handler.options ?? knownOptions.get(handler) ?? handler;

const databaseOf: (pool: Options) => Database = oncePerObject((pool: Options) => {
  const { host, port, path, database } = pool;
  // Of several hosts, any may answer.
  const server = host?.length === 1 ? { host: path || host[0], port: port?.[0] } : {};
  return describeDatabase('postgresql', { ...server, database }, pool);
});

function poolFacts(handler: Handler): PoolFacts {
  return { name: 'the postgres.js pool', call: 'query', size: (poolOf(handler) as Options).max };
}

const plainValue = (value: unknown): PropertyDescriptor => ({
  value,
  writable: true,
  enumerable: true,
  configurable: true,
});

function patchQueries(recording: QueryRecording, prototype: object): void {
  const sites = new WeakMap<object, CapturedStack | undefined>();

  const start = (query: PostgresQuery, boundary: Boundary): void => {
    const pool = poolOf(query.handler);
    const selection = recording.wanted(pool);
    if (selection === undefined) return;
    if (query.strings.length === 0 && query.parts === undefined) {
      // The driver has yet to read the file that holds the SQL.
      const set = (strings: string[]): void => start(Object.defineProperty(query, 'strings', plainValue(strings)), set);
      Object.defineProperty(query, 'strings', { get: () => [], set, configurable: true });
      return;
    }
    // The driver's own look-up of types, as it connects, is part of the wait.
    if (!('debug' in query.handler) && query.strings[0]?.includes('pg_catalog.pg_type')) return;
    const text = readQuery(query, knownOptions.get(query.handler));
    const call = recording.startQuery(selection, databaseOf(pool), text, sites.get(query) ?? boundary);
    if (call === undefined) return;
    call.wait(recording.connections.startWait(query.handler, poolFacts, true));
    followQuery(recording.connections, query, call);
  };

  const send: Replacement<PostgresQuery> = ownFrame((original, query, args, boundary) => {
    start(query, boundary);
    return recording.selectionOf(poolOf(query.handler))
      ? recording.callDriver(original, query, args)
      : original.apply(query, args);
  });
  const handle: Replacement<PostgresQuery> = (original, query, args, boundary) =>
    query.executed ? original.apply(query, args) : send(original, query, args, boundary);
  if (!recording.patches.prototype(prototype, hasMethods(prototype, 'run') ? { run: send } : { handle })) return;

  // A query is sent after the app's code has left the stack. The constructor, which sets this, still has it there.
  const unwatch = watchAssignments<PostgresQuery, Handler>(prototype, 'handler', (query, handler, boundary) => {
    if (handler && beginning) knownOptions.set(handler, beginning);
    if (handler && recording.wanted(poolOf(handler))) sites.set(query, captureCallSite(recording.recorder, boundary));
  });
  recording.patches.onStop(unwatch);
}

/** Notes that the handler of `sql`, and those of its transactions and reserved connections, belong to one pool. */
function adopt(recording: QueryRecording, sql: Sql, options: Options): () => void {
  knownOptions.set(sql.unsafe('').handler, options);
  const begin: Replacement = ownFrame((original, self, args) => {
    const adopting = (work: Method): Method =>
      ownFrame((inner: unknown) => {
        adopt(recording, inner as Sql, options);
        return work(inner);
      });
    // `savepoint` can be a template tag too.
    if (Array.isArray(args[0])) return original.apply(self, args);
    return original.apply(
      self,
      args.map((given) => (typeof given === 'function' ? adopting(given as Method) : given)),
    );
  });
  const savepoint: Replacement = (original, self, args, boundary) => {
    beginning = options;
    try {
      return begin(original, self, args, boundary);
    } finally {
      beginning = undefined;
    }
  };
  const reserve: Replacement = (original, self, args) =>
    follow(original.apply(self, args), (failed, reserved) => failed || adopt(recording, reserved as Sql, options));
  return recording.patches.object(sql, { begin, savepoint, reserve });
}

const prototypeIn = (exports: unknown): object => (exports as { Query: { prototype: object } }).Query.prototype;

export const postgresJs: Driver = {
  name: 'postgres',
  system: /^postgresql$/,
  versions: { from: '3.4.0', throughMajor: 4 },
  files: /\/cjs\/src\/query\.js$/,
  esModule: { file: '/src/query.js', everyCopy: true },

  patchModule: (recording, module) => patchQueries(recording, prototypeIn(module.exports)),

  listen: (recording) =>
    traceChannel<{ query: string | null; database?: string; user?: string }>(
      recording,
      'postgres:query',
      (selection: Selection, { query: sql, database, user }, boundary) => {
        const described = describeDatabase('postgresql', { database, session: user });
        return recording.startQuery(selection, described, { sql, values: UNKNOWN_VALUES }, boundary);
      },
    ),

  patchObject(recording, target, selection) {
    if (typeof target !== 'function' || !hasMethods(target, 'unsafe', 'end')) return undefined;
    const sql = target as unknown as Required<Sql>;
    const query = sql.unsafe('');
    patchQueries(recording, Object.getPrototypeOf(query));
    recording.select(query.handler.options ?? sql.options, selection);
    return query.handler.options === undefined ? adopt(recording, sql, sql.options) : () => {};
  },
};
