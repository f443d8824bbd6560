import { exportedPrototype, hasMethods, type OnSettled, type Replacement, undoAll } from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import type { Socket, Wire } from '../../connections/connection.ts';
import { type Database, describeDatabase, oncePerObject } from '../database.ts';
import type { QueryRecording } from '../query-recording.ts';
import type { Query } from '../sql-call.ts';
import type { Driver } from './driver.ts';
import { acquiring, carryMethod, endingCallback, follow, inheritSelection, swapCallback } from './pooled.ts';

interface Parameters {
  connectionString?: string;
  host?: string;
  port?: number;
  database?: string;
  user?: string;
  /** Settings for the session, such as `-c search_path=tenant`. */
  options?: string;
  max?: number;
}

interface ClientOrPool {
  connectionParameters?: Parameters;
  connection?: { parsedStatements?: Record<string, string>; stream?: Socket };
  _connected?: boolean;
  pipeline?: boolean;
  options?: Parameters;
  Client?: new (options: Parameters) => ClientOrPool;
}

/** The first argument of `query`, where it is not just the SQL. One with `submit` is a Query, cursor or stream. */
interface QueryConfig {
  text?: unknown;
  sql?: unknown;
  name?: string;
  values?: unknown;
  callback?: unknown;
  submit?: unknown;
  cursor?: QueryConfig;
  _canceledDueToError?: unknown;
}

/** Through these, a client makes a submitted object call the app's listeners. */
const HANDLERS = [
  'handleDataRow',
  'handlePortalSuspended',
  'handleCommandComplete',
  'handleReadyForQuery',
  'handleError',
];

const pools = new WeakMap<object, ClientOrPool>();

const isPool = (target: object): boolean => 'totalCount' in target;

const poolFacts = ({ options }: ClientOrPool): PoolFacts => ({
  name: 'the pg pool',
  call: 'query',
  size: options?.max,
});

function wireOf({ connection, _connected, pipeline }: ClientOrPool): Wire {
  return { socket: connection?.stream, connecting: _connected === false, pipelines: pipeline === true };
}

/** A pool's options may hold a URL, or leave all to the environment. A client that never connects works them out. */
function parametersOf({ connectionParameters, Client, options }: ClientOrPool): Parameters | undefined {
  if (Client === undefined || options === undefined) return connectionParameters;
  const { connectionString, host, port, database, user } = options;
  try {
    return new Client({ connectionString, host, port, database, user }).connectionParameters;
  } catch {
    return {};
  }
}

const databaseOf: (target: ClientOrPool) => Database = oncePerObject((target: ClientOrPool) => {
  const parameters = parametersOf(target);
  if (parameters === undefined) return describeDatabase(undefined, {}, target);
  const { host, port, database, user, options } = parameters;
  const address = { host, port, database, session: `${user}\0${options}` };
  return describeDatabase('postgresql', address, isPool(target) ? target : undefined);
});

function queryOf(self: ClientOrPool, config: QueryConfig | undefined, [first, second]: unknown[]): Query {
  const values = typeof second === 'function' ? undefined : second;
  if (config === undefined) return { sql: first, values };
  const source = config.cursor ?? config;
  const sql = source.text ?? source.sql ?? self.connection?.parsedStatements?.[source.name ?? ''];
  return { sql, values: values ?? source.values };
}

/** Such an object emits `error` only where it has a listener and no callback, so its handlers are watched instead. */
function followSubmitted(recording: QueryRecording, submitted: QueryConfig, end: OnSettled | undefined): void {
  const finish = (error: unknown): void => {
    restore();
    end?.(Boolean(error), error);
  };
  const before: Record<string, (args: unknown[]) => void> = {
    handleReadyForQuery: () => finish(submitted._canceledDueToError),
    handleError: ([error]) => finish(submitted._canceledDueToError || error),
  };
  const restore = undoAll(HANDLERS.map((name) => carryMethod(recording, submitted, name, before[name])));
}

function methods(recording: QueryRecording): Record<'query' | 'connect', Replacement<ClientOrPool>> {
  const query: Replacement<ClientOrPool> = (original, self, args, boundary) => {
    if (!isPool(self)) recording.current?.join(recording.connections.of(self, wireOf));
    if (recording.inside || recording.selectionOf(self) === undefined) return original.apply(self, args);
    const config = typeof args[0] === 'object' && args[0] !== null ? (args[0] as QueryConfig) : undefined;
    const selection = recording.wanted(self);
    const call =
      selection &&
      recording.startQuery(selection, databaseOf(pools.get(self) ?? self), queryOf(self, config, args), boundary);
    const end = call?.end;
    if (isPool(self)) call?.wait();
    else call?.join(recording.connections.of(self, wireOf));

    // A pool ignores a config's callback, and tells by its own promise or callback when a submitted object is done.
    const forClient = isPool(self) ? undefined : config;
    if (typeof forClient?.submit === 'function') {
      followSubmitted(recording, forClient, end);
    } else if (!swapCallback(recording, args, end)) {
      if (typeof forClient?.callback !== 'function') {
        const result = recording.callDriver(original, self, args, call);
        return end === undefined ? result : follow(result, end);
      }
      const { text, name, values, callback } = forClient;
      args[0] = { ...forClient, text, name, values, callback: endingCallback(recording, callback, end) };
    }
    return recording.callDriver(original, self, args, call);
  };
  const connect = acquiring<ClientOrPool>(recording, poolFacts, (pool, client) => {
    pools.set(client, pool);
    inheritSelection(recording, pool, client, { query });
  });
  return { query, connect };
}

export const pg: Driver = {
  name: 'pg',
  system: /^postgresql$/,
  // Older releases of 8 cannot connect on Node 14 or later.
  versions: { from: '8.0.3', throughMajor: 8 },
  files: /\/lib\/client\.js$/,

  patchModule(recording, module) {
    const { query, connect } = methods(recording);
    recording.patches.prototype(exportedPrototype(module), { query });
    recording.patches.prototype((module.require('pg-pool') as { prototype: object }).prototype, { query, connect });
  },

  patchObject(recording, target, selection) {
    if (!hasMethods(target, 'query', 'end')) return undefined;
    const { query, connect } = methods(recording);
    recording.select(target, selection);
    return recording.patches.object(target, isPool(target) ? { query, connect } : { query });
  },
};
