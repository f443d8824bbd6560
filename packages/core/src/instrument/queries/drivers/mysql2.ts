import {
  type Boundary,
  before,
  exportedPrototype,
  hasMethods,
  type Method,
  type OnSettled,
  ownerOf,
  ownFrame,
  type Replacement,
  undoAll,
  wrapShortLived,
} from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import type { Connection, Socket, Wire } from '../../connections/connection.ts';
import type { OpenCall } from '../../connections/open-call.ts';
import { type Database, describeDatabase } from '../database.ts';
import type { QueryRecording } from '../query-recording.ts';
import type { Query } from '../sql-call.ts';
import { carryThroughChannel, traceChannel } from './channels.ts';
import type { Driver } from './driver.ts';
import { acquiring, carryMethod, endingCallback, follow, inheritSelection, swapCallback } from './pooled.ts';

interface Config {
  host?: string;
  port?: number;
  socketPath?: string;
  database?: string;
  user?: string;
  /** In a pool's config. */
  connectionConfig?: Config;
  connectionLimit?: number;
  pipelining?: unknown;
  ssl?: unknown;
}

interface ConnectionOrPool {
  config?: Config;
  /** A pool has none. */
  stream?: Socket & { encrypted?: boolean };
  authorized?: boolean;
  _pool?: object | null;
  _command?: object | null;
  _commands?: { toArray?(): object[] };
}

/** The first argument of `query` or `execute`, where it is not just the SQL. */
interface QueryConfig {
  sql?: unknown;
  values?: unknown;
  /** The callback of a query that `createQuery` made. */
  onResult?: unknown;
}

interface TraceContext {
  query: string;
  values?: unknown;
  database?: string;
  serverAddress?: string;
  serverPort?: number;
}

/** How to end the spans of queries that have no callback. */
const streaming = new WeakMap<object, OnSettled>();

/** Not cached, as `changeUser` changes it. */
function databaseOf(target: ConnectionOrPool): Database {
  const { config } = target;
  const { host, port, socketPath, database, user } = config?.connectionConfig ?? config ?? {};
  const pool = config === undefined || config.connectionConfig !== undefined ? target : (target._pool ?? undefined);
  return describeDatabase('mysql', { host: socketPath ?? host, port, database, session: user }, pool);
}

function poolFacts({ config }: ConnectionOrPool): PoolFacts {
  return { name: 'the mysql2 pool', call: 'query', size: config?.connectionLimit };
}

function wireOf({ stream, authorized, config }: ConnectionOrPool, foundSocket: Socket | undefined): Wire {
  return { socket: foundSocket ?? stream, connecting: authorized === false, pipelines: Boolean(config?.pipelining) };
}

const searched = new WeakSet<object>();

/** Over TLS, older versions leave the plain socket in `stream`. The next packet gives the secure one away. */
function findSecureSocket(target: ConnectionOrPool, connection: Connection): void {
  if (!target.config?.ssl || !target.authorized || target.stream?.encrypted || searched.has(target)) return;
  searched.add(target);
  const onPacket = (packet: unknown): void => {
    if (packet === undefined) return;
    undo();
    connection.findSocket();
  };
  const undo = wrapShortLived(target, 'handlePacket', before(onPacket));
}

/** A listener for `error` would keep an unhandled one from being thrown, so `emit` is watched instead. */
function followEvents(recording: QueryRecording, command: Record<string, unknown>, end: OnSettled | undefined): void {
  if (end !== undefined) streaming.set(command, end);
  const onEvent = ([event, error]: unknown[]): void => {
    if (event === 'error' || event === 'end') end?.(event === 'error', error);
  };
  carryMethod(recording, command, 'emit', onEvent);
}

function methods(recording: QueryRecording): Record<string, Replacement<ConnectionOrPool>> {
  const handTo = (target: ConnectionOrPool, call: OpenCall | undefined): void => {
    if (call === undefined) return;
    if (target.stream === undefined) {
      call.wait();
      return;
    }
    const connection = recording.connections.of(target, wireOf);
    findSecureSocket(target, connection);
    call.join(connection);
  };
  const start = (target: ConnectionOrPool, query: Query, boundary: Boundary): OpenCall | undefined => {
    const selection = recording.wanted(target);
    const call = selection && recording.startQuery(selection, databaseOf(target), query, boundary);
    handTo(target, call);
    return call;
  };
  const isLeftAlone = (target: object): boolean =>
    Boolean(recording.inside) || recording.selectionOf(target) === undefined;

  const send = ownFrame((original: Method, self: unknown, args: unknown[], call: OpenCall | undefined): unknown => {
    const end = call?.end;
    const made = args[0] as QueryConfig | undefined;
    const hasOwnCallback = hasMethods(made, 'onResult', 'emit');
    if (hasOwnCallback) made.onResult = endingCallback(recording, made.onResult, end);
    const callsBack = hasOwnCallback || swapCallback(recording, args, end);
    const result = recording.callDriver(original, self, args, call);
    if (callsBack) return result;
    // A query has a `then` that throws, so emitters come before thenables.
    if (!hasMethods(result, 'emit')) return end === undefined ? result : follow(result, end);
    followEvents(recording, result, end);
    return result;
  });

  const query: Replacement<ConnectionOrPool> = (original, self, args, boundary) => {
    handTo(self, recording.current);
    if (isLeftAlone(self)) return original.apply(self, args);
    const config: QueryConfig = typeof args[0] === 'object' && args[0] !== null ? args[0] : { sql: args[0] };
    const values = typeof args[1] === 'function' || args[1] === undefined ? config.values : args[1];
    return send(original, self, args, start(self, { sql: config.sql, values }, boundary));
  };

  const prepare: Replacement<ConnectionOrPool> = (original, connection, [options, callback, ...rest]) => {
    if (isLeftAlone(connection) || typeof callback !== 'function') {
      return original.call(connection, options, callback, ...rest);
    }
    const execute: Replacement<{ query: string }> = (method, statement, args, boundary) => {
      if (isLeftAlone(connection)) return method.apply(statement, args);
      const values = typeof args[0] === 'function' ? undefined : args[0];
      return send(method, statement, args, start(connection, { sql: statement.query, values }, boundary));
    };
    const adopt = ([, statement]: unknown[]): void => {
      if (hasMethods(statement, 'execute')) recording.patches.object(statement, { execute });
    };
    return original.call(connection, options, recording.carry(callback as Method, adopt), ...rest);
  };

  // A lost connection tells only callbacks. Other queries hear nothing more.
  const _notifyError: Replacement<ConnectionOrPool> = (original, self, args) => {
    for (const command of [self._command, ...(self._commands?.toArray?.() ?? [])]) {
      if (command) streaming.get(command)?.(true, args[0]);
    }
    return original.apply(self, args);
  };

  const ofConnection = { query, execute: query, prepare, _notifyError };
  const getConnection = acquiring(recording, poolFacts, (pool, connection) =>
    inheritSelection(recording, pool, connection, ofConnection),
  );
  return { ...ofConnection, getConnection };
}

export const mysql2: Driver = {
  name: 'mysql2',
  system: /^mysql$/,
  versions: { from: '3.0.0', throughMajor: 3 },
  files: /\/lib\/(?:connection|pool)\.js$/,
  listeningHidesErrors: true,

  patchModule(recording, module) {
    recording.patches.prototype(ownerOf(exportedPrototype(module), 'query'), methods(recording));
  },

  listen(recording) {
    const trace = (method: string): (() => void) =>
      traceChannel<TraceContext>(recording, `mysql2:${method}`, (selection, context, boundary) => {
        const { query: sql, values, serverAddress: host, serverPort: port, database } = context;
        const query = { sql, values, spliced: method === 'query' && values !== undefined };
        return recording.startQuery(selection, describeDatabase('mysql', { host, port, database }), query, boundary);
      });
    const carried = ['query', 'execute', 'pool:connect'].map((name) =>
      carryThroughChannel(recording, `mysql2:${name}`),
    );
    return undoAll([trace('query'), trace('execute'), ...carried]);
  },

  patchObject(recording, given, selection) {
    if (!hasMethods(given, 'query', 'end')) return undefined;
    if (!['execute', 'escapeId', 'getConnection'].some((name) => hasMethods(given, name))) return undefined;
    // The objects of mysql2/promise hand each call to a callback one.
    const target = [given.pool, given.connection].find((inner) => hasMethods(inner, 'execute')) ?? given;
    recording.select(target, selection);
    return recording.patches.object(target, methods(recording));
  },
};
