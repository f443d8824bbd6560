import { executionAsyncResource } from 'node:async_hooks';
import { callThrough, HANDOVER_FRAME_NAME, type Method, ownFrame, type Patches } from '@splitwatch/runtime';
import type { CallQueue, OpenCall } from './open-call.ts';

export interface Socket {
  bytesWritten?: number;
  destroyed?: boolean;
}

/** What a driver tells of one of its connections, as it is at this moment. */
export interface Wire {
  /** The socket whose events bring the answers. */
  socket?: Socket | undefined;
  /** The driver keeps its socket in a closure, and ends its calls while it reads, which gives the socket away. */
  hidesSocket?: boolean;
  /** The method that is fed what the socket reads, where that is easier to reach than the socket. */
  parser?: { object: object | undefined; method: string } | undefined;
  /** The handshake is not over, so that no call has been sent yet. */
  connecting?: boolean;
  /** It writes a call without waiting for the answers to earlier ones. */
  pipelines?: boolean;
}

/** The socket whose read is being handled, if that is what is running. */
function socketBeingRead(): Socket | undefined {
  const handle = executionAsyncResource();
  const key = Object.getOwnPropertySymbols(handle).find(({ description }) => description === 'owner_symbol');
  const owner: unknown = key && Reflect.get(handle, key);
  return owner instanceof process.getBuiltinModule('node:net').Socket ? owner : undefined;
}

const read = ownFrame((connection: Connection, parse: () => unknown): unknown => {
  const wire = connection.describe();
  const call = connection.first;
  const reading = wire.connecting ? undefined : call?.beforeRead(wire.socket?.bytesWritten);
  try {
    return callThrough(call?.flow, parse);
  } finally {
    if (reading !== undefined) call?.afterRead(reading);
    if (wire.connecting) connection.afterHandshakeStep();
  }
}, HANDOVER_FRAME_NAME);

/**
 * The open calls on one connection, which answers them in order. The first is at the server, and the others are queued.
 * What the connection reads is parsed in the flow of the first, or in no scope's if there is none. Left alone, it
 * would be parsed in the flow of whoever opened the socket.
 */
export class Connection implements CallQueue {
  lastEnd = -Infinity;
  /** A Set keeps the order in which they were added. */
  readonly #calls = new Set<OpenCall>();
  #first: OpenCall | undefined;
  readonly #patches: Patches;
  readonly #describe: (foundSocket: Socket | undefined) => Wire;
  #foundSocket: Socket | undefined;
  #watched: object | undefined;

  constructor(describe: (foundSocket: Socket | undefined) => Wire, patches: Patches) {
    this.#describe = describe;
    this.#patches = patches;
  }

  get first(): OpenCall | undefined {
    return this.#first;
  }

  describe(): Wire {
    return this.#describe(this.#foundSocket);
  }

  add(call: OpenCall): void {
    const wire = this.describe();
    this.#watchReads(wire);
    this.#calls.add(call);
    this.#first ??= call;
    if (call === this.#first && !wire.connecting) call.sent(call.joinedAt);
  }

  remove(call: OpenCall, { failed, now, answeredAt }: { failed: boolean; now: number; answeredAt: number }): void {
    if (!this.#calls.has(call)) return;
    const wasAtServer = call === this.#first || !failed;
    // The server has answered this one, so it is done with those before it, whether or not we have heard.
    for (const earlier of wasAtServer ? this.#calls : [call]) {
      this.#calls.delete(earlier);
      if (earlier === call) break;
    }
    if (!wasAtServer) return;
    this.lastEnd = now;
    const [next] = this.#calls;
    this.#first = next;
    const { connecting, pipelines, hidesSocket } = this.describe();
    if (hidesSocket && !failed) this.findSocket();
    if (!connecting) next?.sent(pipelines ? Math.max(next.joinedAt, answeredAt) : now, pipelines);
  }

  /** Call it while the driver handles what it has read from a socket that it keeps in a closure. */
  findSocket(): void {
    if (this.#foundSocket?.destroyed === false) return;
    this.#foundSocket = socketBeingRead();
    this.#watchReads(this.describe());
  }

  /** Any step may be the last, which sends the first call. A step may also replace the socket or the parser. */
  afterHandshakeStep(): void {
    this.#first?.sent(this.#first.now());
    this.#watchReads(this.describe());
  }

  #watchReads({ socket, parser }: Wire): void {
    const target = parser === undefined ? socket : parser.object;
    if (target === undefined || target === this.#watched) return;
    this.#watched = target;
    const parse = (original: Method, self: object, args: unknown[]): unknown =>
      read(this, original.bind(self, ...args));
    const emit = (original: Method, self: object, args: unknown[]): unknown =>
      args[0] === 'data' || args[0] === 'readable'
        ? read(this, original.bind(self, ...args))
        : original.apply(self, args);
    this.#patches.object(target, parser === undefined ? { emit } : { [parser.method]: parse });
  }
}
