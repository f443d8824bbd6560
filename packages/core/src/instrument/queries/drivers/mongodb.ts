import { type Boundary, type Method, type OnSettled, type Replacement, wrapShortLived } from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import { type CallDescription, describeAgain } from '../../automatic-span.ts';
import type { Socket, Wire } from '../../connections/connection.ts';
import { describeDatabase } from '../database.ts';
import { CallSites } from '../mongodb/call-sites.ts';
import { failureOf } from '../mongodb/failure.ts';
import { hasStage, mongodbCall } from '../mongodb/mongodb-call.ts';
import type { Document } from '../mongodb/shape.ts';
import type { QueryRecording } from '../query-recording.ts';
import type { Driver } from './driver.ts';
import { follow, swapCallback } from './pooled.ts';

// Each of the app's commands passes `Topology#selectServer`, `Server#command` and `ConnectionPool#checkOut`. Handshakes,
// heartbeats and authentication pass none of them. Before version 6.4, all three take callbacks.

interface Server {
  topology?: object;
  s?: { topology?: object };
  description: { hostAddress: { host?: string; port?: number; socketPath?: string } };
}

interface Session {
  inTransaction(): boolean;
}

interface Request {
  ns: { db: string; collection?: string };
  command: Document | undefined;
  session: Session | undefined;
}

/** What `Server#command` takes from version 6.19 on. Most build their command only once they have a connection. */
interface Operation extends Request {
  commandName: string;
  buildCommand: Method;
}

const poolFacts = ({ options }: { options?: { maxPoolSize?: number } }): PoolFacts => ({
  name: 'the MongoDB pool',
  call: 'query',
  size: options?.maxPoolSize,
});

function wireOf({ socket }: { socket?: Socket }, foundSocket: Socket | undefined): Wire {
  return { socket: socket ?? foundSocket, hidesSocket: socket === undefined };
}

/** For each session with a change stream or a tailable cursor, the collection on which its `getMore` waits for news. */
const tailed = new WeakMap<Session, unknown>();

function describe(server: Server, { ns, session }: Request, command: Document): CallDescription | undefined {
  if (session !== undefined) {
    if ('getMore' in command && tailed.get(session) === command.collection) return undefined;
    const collection = command.find ?? command.aggregate;
    // A change stream of a whole database is an `aggregate: 1`.
    if (command.awaitData || hasStage(command, '$changeStream'))
      tailed.set(session, collection === 1 ? '$cmd.aggregate' : collection);
  }
  const { host, port, socketPath } = server.description.hostAddress;
  const address = { host: socketPath ?? host, port, database: ns.db };
  const database = describeDatabase('mongodb', address, server.topology ?? server.s?.topology);
  return mongodbCall(command, database, session?.inTransaction());
}

/** Stands in for a command that is not built yet. */
function outlineOf({ commandName, ns: { collection } }: Operation): Document {
  return { [commandName]: collection, collection };
}

function building(this: (command: Document) => void, original: Method, operation: object, args: unknown[]): unknown {
  const command = original.apply(operation, args);
  this(command as Document);
  return command;
}

function commanding(recording: QueryRecording, callsBack: boolean): Replacement<Server> {
  const start = (server: Server, args: unknown[], boundary: Boundary) => {
    const [first, second, options] = args as [Request['ns'] | Operation, Document, { session?: Session } | undefined];
    const request = 'buildCommand' in first ? first : { ns: first, command: second, session: options?.session };
    const selection = recording.wanted(server);
    if (selection === undefined) return undefined;
    const site = CallSites.of(recording).take(request.session, boundary);
    const described = describe(server, request, request.command ?? outlineOf(request as Operation));
    if (request.command !== undefined) return recording.start(selection, described, site);
    const call = recording.start(selection, described && withoutFacts(described), site);
    if (call === undefined || described === undefined) return undefined;
    const restore = wrapShortLived(request, 'buildCommand', building, (command) => {
      restore();
      recording.guard(() =>
        describeAgain(recording.recorder, call.run, describe(server, request, command) ?? described),
      );
    });
    return call;
  };
  return (original, server, args, boundary) => {
    const call = recording.guard(() => start(server, args, boundary));
    if (call === undefined) return original.apply(server, args);
    const end: OnSettled = (wasThrown, outcome) => {
      const error = recording.guard(() => failureOf(wasThrown, outcome));
      call.end(wasThrown || error !== undefined, error);
    };
    if (callsBack) swapCallback(recording, args, end);
    const result = recording.callDriver(original, server, args, call);
    return callsBack ? result : follow(result, end);
  };
}

function withoutFacts(call: CallDescription): CallDescription {
  return { ...call, detail: (snapshot) => ({ attributes: call.detail(snapshot).attributes }) };
}

function checkingOut(recording: QueryRecording): Replacement<object> {
  return (original, pool, args) => {
    const call = recording.current;
    if (call === undefined) return original.apply(pool, args);
    call.wait(recording.connections.startWait(pool, poolFacts, true));
    const join: OnSettled = (failed, connection) => {
      if (!failed) call.join(recording.connections.of(connection as object, wireOf));
    };
    return swapCallback(recording, args, join) ? original.apply(pool, args) : follow(original.apply(pool, args), join);
  };
}

export const mongodb: Driver = {
  name: 'mongodb',
  system: /^mongodb$/,
  versions: { from: '5.0.0', throughMajor: 8 },
  files: /\/lib\/(?:sdam\/(?:server|topology)|cmap\/connection_pool|collection)\.js$/,

  patchModule(recording, { exports, version }) {
    const patch = (name: string, methods: Record<string, Replacement<never>>): void => {
      const prototype = (exports as Record<string, { prototype: object } | undefined>)[name]?.prototype;
      if (prototype !== undefined) recording.patches.prototype(prototype, methods);
    };
    const { calling, selecting } = CallSites.of(recording);
    const callsBack = /^(?:5\.|6\.[0-3]\.)/.test(version);
    patch('Collection', { insertMany: calling, bulkWrite: calling });
    patch('Topology', { selectServer: selecting });
    patch('Server', { command: commanding(recording, callsBack) });
    patch('ConnectionPool', { checkOut: checkingOut(recording) });
  },
};
