import {
  exportedPrototype,
  hasMethods,
  type Method,
  type OnSettled,
  type Replacement,
  undoAll,
} from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import type { Wire } from '../../connections/connection.ts';
import { loopWatch } from '../../connections/loop-watch.ts';
import { type Database, describeDatabase, oncePerObject } from '../database.ts';
import type { QueryRecording } from '../query-recording.ts';
import { redisCall } from '../redis-command.ts';
import { traceChannel } from './channels.ts';
import type { Driver } from './driver.ts';
import { follow } from './pooled.ts';

/** A client, or in redis 4 the queue of its commands. What the app holds is a front for `_self`. */
interface Client {
  _self?: Client;
  isReady?: boolean;
  options?: { socket?: { host?: string; port?: number; path?: string }; database?: number; username?: string };
}

interface TraceContext {
  args?: string[];
  batchMode?: string;
  database?: number;
  serverAddress?: string;
  serverPort?: number;
}

const databaseOf: (client: Client) => Database = oncePerObject((client: Client) => {
  if (!hasMethods(client, 'sendCommand')) return describeDatabase('redis', {}, client);
  const { socket, database = 0, username } = (client as Client).options ?? {};
  const host = socket?.path ?? socket?.host ?? 'localhost';
  return describeDatabase('redis', { host, port: socket?.port ?? 6379, database, session: username });
});

/** From redis 5 on, the decoder of each client's queue, which the client keeps private. */
const decoders = new WeakMap<Client, object | undefined>();

/** The client that is passing commands to its queue. */
let sender: Client | undefined;

function wireOf(client: Client): Wire {
  const isQueue = hasMethods(client as object, 'onReplyChunk');
  const parser = isQueue
    ? { object: client, method: 'onReplyChunk' }
    : { object: decoders.get(client), method: 'write' };
  return { parser, connecting: client.isReady === false, pipelines: true };
}

const poolFacts = (): PoolFacts => ({ name: 'the redis pool', call: 'command' });

/** Stands in for a method that sends commands. `commandsOf` gives them, from its first argument. */
function sending(recording: QueryRecording, commandsOf: (first: never) => unknown[][]): Replacement<Client> {
  return (original, self, args, boundary) => {
    const client = self._self ?? self;
    const selection = Array.isArray(args[0]) ? recording.wanted(client) : undefined;
    if (selection === undefined) return original.apply(self, args);
    const calls = commandsOf(args[0] as never).flatMap(
      ([command, ...rest]) => recording.start(selection, redisCall(command, rest, databaseOf(client)), boundary) ?? [],
    );
    const end: OnSettled = (failed, error) => {
      for (const call of calls) call.end(failed, error);
    };
    for (const call of calls) call.wait();
    sender = client;
    let result: unknown;
    try {
      result = recording.callDriver(original, self, args, end);
    } finally {
      sender = undefined;
    }
    if (calls.length === 0) return result;
    // The driver writes in a `setImmediate` callback.
    loopWatch.atImmediate(() => {
      for (const call of calls) call.join(recording.connections.of(client, wireOf));
    });
    return follow(result, end);
  };
}

const noteDecoder: Replacement<{ decoder?: object }> = (original, queue, args) => {
  if (sender !== undefined) decoders.set(sender, queue.decoder);
  return original.apply(queue, args);
};

/** A task that had to wait is run by whoever frees a client. */
function executing(recording: QueryRecording): Replacement {
  return (original, pool, [task, ...rest]) => {
    if (typeof task !== 'function') return original.call(pool, task, ...rest);
    const wait = recording.connections.startWait((pool as Client)._self ?? pool, poolFacts, false);
    const carried = recording.carry(task as Method, ([client]) => wait.end({ connection: client as object }));
    return follow(original.call(pool, carried, ...rest), () => wait.cancel());
  };
}

function clientMethods(recording: QueryRecording): Record<string, Replacement<Client>> {
  const argsOf = (commands: { args: unknown[] }[]): unknown[][] => commands.map(({ args }) => args);
  return {
    sendCommand: sending(recording, (args: unknown[]) => [args]),
    _executePipeline: sending(recording, argsOf),
    _executeMulti: sending(recording, (commands) => [['MULTI'], ...argsOf(commands), ['EXEC']]),
  };
}

export const nodeRedis: Driver = {
  name: '@redis/client',
  system: /^redis$/,
  // That of redis 4.1. From 5 on, the two packages have the same version.
  versions: { from: '1.1.0', throughMajor: 6 },
  files: /\/dist\/lib\/client\/(?:index|pool|commands-queue)\.js$/,

  patchModule(recording, module) {
    const { patches } = recording;
    if (module.version.startsWith('1.')) {
      // Its commands reach the queue through private methods only.
      const addCommand = sending(recording, (args: unknown[]) => [args]);
      if (module.file.endsWith('queue.js')) patches.prototype(exportedPrototype(module), { addCommand });
    } else if (module.file.endsWith('index.js')) {
      patches.prototype(exportedPrototype(module), clientMethods(recording));
    } else if (module.file.endsWith('pool.js')) {
      const { RedisClientPool } = module.exports as { RedisClientPool: { prototype: object } };
      patches.prototype(RedisClientPool.prototype, { execute: executing(recording) });
    } else {
      patches.prototype(exportedPrototype(module), { addCommand: noteDecoder });
    }
  },

  listen(recording) {
    const trace = (channel: string, commandOf: (context: TraceContext) => string[] | undefined): (() => void) =>
      traceChannel<TraceContext>(recording, `node-redis:${channel}`, (selection, context, boundary) => {
        const [command, ...args] = commandOf(context) ?? [];
        if (command === undefined) return undefined;
        const { serverAddress: host, serverPort: port, database } = context;
        const described = describeDatabase('redis', { host, port, database });
        return recording.start(selection, redisCall(command, args, described), boundary);
      });
    // The commands of a pipeline are published one by one, but not those of a transaction.
    return undoAll([
      trace('command', ({ args }) => args),
      trace('batch', ({ batchMode }) => (batchMode === 'MULTI' ? ['MULTI'] : undefined)),
    ]);
  },

  patchObject(recording, given, selection) {
    if (!hasMethods(given, 'sendCommand', '_executeCommand', '_executeMulti', '_executePipeline')) return undefined;
    const client = (given as Client)._self ?? given;
    recording.select(client, selection);
    return recording.patches.object(client, clientMethods(recording));
  },
};
