import type { EventEmitter } from 'node:events';
import type { Server } from 'node:net';
import { ownFrame } from '@splitwatch/runtime';

type Emit = (this: Server, event: string | symbol, ...args: unknown[]) => boolean;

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
  const undos = prototypes.map((prototype) => replaceEmit(prototype, intercept));
  return () => {
    for (const undo of undos) undo();
  };
}

function replaceEmit(prototype: EventEmitter, intercept: Interceptor): () => void {
  const own = Object.getOwnPropertyDescriptor(prototype, 'emit');
  let active = true;
  const emit: Emit = ownFrame(function (this: Server, event: string | symbol, ...args: unknown[]): boolean {
    // Looked up each time, since node:domain replaces the inherited one when it loads.
    const inner: Emit = own?.value ?? Object.getPrototypeOf(prototype).emit;
    const deliver = inner.bind(this, event, ...args);
    return active ? intercept(this, event, args, deliver) : deliver();
  });
  Object.defineProperty(prototype, 'emit', { value: emit, writable: true, configurable: true });
  return () => {
    active = false;
    // Under someone else's wrapper, ours stays and passes all on.
    if (prototype.emit !== emit) return;
    if (own === undefined) Reflect.deleteProperty(prototype, 'emit');
    else Object.defineProperty(prototype, 'emit', own);
  };
}
