import {
  type Boundary,
  exportedPrototype,
  hasMethods,
  type Method,
  type OnSettled,
  ownerOf,
  type Replacement,
  wrapShortLived,
} from '@splitwatch/runtime';
import type { Socket, Wire } from '../../connections/connection.ts';
import type { OpenCall } from '../../connections/open-call.ts';
import { describeDatabase } from '../database.ts';
import type { QueryRecording } from '../query-recording.ts';
import { redisCall } from '../redis-command.ts';
import { traceChannel } from './channels.ts';
import type { Driver } from './driver.ts';

/** A `Redis` or a `Cluster`. */
interface Client {
  options?: { host?: string; port?: number; path?: string; db?: number; sentinels?: unknown };
  condition?: { select?: number };
  status?: string;
  /** A cluster has none, and passes each command on to one of its clients. */
  stream?: Socket;
  _autoPipelines?: Map<string, object>;
}

interface Command {
  name: string;
  args: unknown[];
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface TraceContext {
  command: string;
  args: string[];
  database?: number;
  serverAddress?: string;
  serverPort?: number;
}

/** For each recording, the commands that it has seen. One that waits for a connection is sent again from there. */
const seen = new WeakMap<QueryRecording, WeakMap<Command, OpenCall | undefined>>();

const wireOf = ({ stream }: Client): Wire => ({ socket: stream, pipelines: true });

function resolving(this: OnSettled, original: Method, command: object, args: unknown[]): unknown {
  this(false, undefined);
  return original.apply(command, args);
}

function rejecting(this: OnSettled, original: Method, command: object, args: unknown[]): unknown {
  this(true, args[0]);
  return original.apply(command, args);
}

function see(recording: QueryRecording, client: Client, command: Command, boundary: Boundary): void {
  const commands = seen.get(recording) ?? new WeakMap();
  if (!hasMethods(command, 'resolve', 'reject') || commands.has(command)) return;
  seen.set(recording, commands.set(command, undefined));
  const selection = recording.wanted(client);
  if (selection === undefined) return;
  // With sentinels, the host in the options is only a default.
  const { host, port, path, db } = client.options?.sentinels ? { db: client.options.db } : (client.options ?? {});
  const address = { host: path ?? host, port, database: client.condition?.select ?? db };
  const database = describeDatabase('redis', address, client);
  const call = recording.start(selection, redisCall(command.name, command.args, database), boundary);
  if (call === undefined) return;
  commands.set(command, call);
  if (client.stream !== undefined || client.status !== 'ready') call.wait();
  // Following its promise would change which rejections count as handled.
  wrapShortLived(command, 'resolve', resolving, call.end);
  wrapShortLived(command, 'reject', rejecting, call.end);
}

function clientMethods(recording: QueryRecording): Record<string, Replacement<Client>> {
  return {
    sendCommand(original, client, args, boundary) {
      if (recording.selectionOf(client) === undefined) return original.apply(client, args);
      const command = args[0] as Command;
      see(recording, client, command, boundary);
      if (client.status === 'ready' && client.stream !== undefined) {
        seen.get(recording)?.get(command)?.join(recording.connections.of(client, wireOf));
      }
      return recording.callDriver(original, client, args);
    },
  };
}

/** An automatic pipeline is sent in the flow of its first command, so each is recorded as it joins. */
function patchPipelines(recording: QueryRecording, prototype: object): void {
  recording.patches.prototype<{ redis: Client }>(prototype, {
    sendCommand(original, pipeline, args, boundary) {
      const { redis } = pipeline;
      for (const automatic of redis._autoPipelines?.values() ?? []) {
        if (automatic === pipeline) see(recording, redis, args[0] as Command, boundary);
      }
      return original.apply(pipeline, args);
    },
  });
}

export const ioredis: Driver = {
  name: 'ioredis',
  system: /^redis$/,
  versions: { from: '5.0.0', throughMajor: 6 },
  files: /\/built\/(?:Redis|Pipeline|cluster\/index)\.js$/,
  listeningHidesErrors: true,

  patchModule(recording, module) {
    if (module.file === '/built/Pipeline.js') patchPipelines(recording, exportedPrototype(module));
    else recording.patches.prototype(exportedPrototype(module), clientMethods(recording));
  },

  listen: (recording) =>
    traceChannel<TraceContext>(recording, 'ioredis:command', (selection, context, boundary) => {
      const { command, args, serverAddress: host, serverPort: port, database } = context;
      const described = describeDatabase('redis', { host, port, database });
      return recording.start(selection, redisCall(command, args, described), boundary);
    }),

  patchObject(recording, target, selection) {
    if (!hasMethods(target, 'sendCommand', 'pipeline', 'defineCommand')) return undefined;
    patchPipelines(recording, ownerOf((target as { pipeline(): object }).pipeline(), 'sendCommand'));
    recording.select(target, selection);
    return recording.patches.object(target, clientMethods(recording));
  },
};
