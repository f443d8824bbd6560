import type { EventEmitter } from 'node:events';
import type { Server } from 'node:net';
import { type Replacement, undoAll, wrap } from '@splitwatch/runtime';

/** Stands in for `emit`. It calls `deliver` to run the server's listeners. */
export type Interceptor = (server: Server, event: unknown, args: unknown[], deliver: () => boolean) => boolean;

/** Has the events of every server of the process go through `intercept`. Returns a function that ends this. */
export function interceptServerEvents(intercept: Interceptor): () => void {
  // The servers of node:http, https and http2 all inherit from this one, so none of those modules need be loaded.
  const prototypes: EventEmitter[] = [process.getBuiltinModule('node:net').Server.prototype];
  const loaded: string[] = Reflect.get(process, 'moduleLoadList') ?? [];
  for (const name of ['http', 'https'] as const) {
    if (!loaded.includes(`NativeModule ${name}`)) continue;
    // A tracing agent that came before us has its own `emit` here, which skips that of net.Server.
    const { prototype } = process.getBuiltinModule(name).Server;
    if (Object.hasOwn(prototype, 'emit')) prototypes.push(prototype);
  }
  const emit: Replacement<Server> = (original, server, args) =>
    intercept(server, args[0], args.slice(1), original.bind(server, ...args) as () => boolean);
  return undoAll(prototypes.map((prototype) => wrap(prototype, 'emit', emit)));
}
