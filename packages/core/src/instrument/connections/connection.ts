import { callThrough, HANDOVER_FRAME_NAME, type Method, ownFrame, type Patches } from '@splitwatch/runtime';
import type { CallQueue, OpenCall } from './open-call.ts';

/** What a driver tells of one of its connections, as it is at this moment. */
export interface Wire {
  /** The socket whose events bring the answers. */
  socket?: { bytesWritten?: number } | undefined;
  /** The method that is fed what the socket reads, where that is easier to reach than the socket. */
  parser?: { object: object | undefined; method: string };
  /** The handshake is not over, so that no call has been sent yet. */
  connecting?: boolean;
  /** It writes a call without waiting for the answers to earlier ones. */
  pipelines?: boolean;
}

const read = ownFrame((connection: Connection, parse: () => unknown): unknown => {
  const wire = connection.describe();
  const call = connection.first;
  if (!wire.connecting) call?.reading(wire.socket?.bytesWritten);
  try {
    return callThrough(call?.flow, parse);
  } finally {
    if (wire.connecting) connection.afterHandshakeStep();
  }
}, HANDOVER_FRAME_NAME);

/**
 * The open calls on one connection, which answers them in order. The first is at the server, and the others are queued.
 * What the connection reads is parsed in the flow of the first, or in no scope's if there is none. Left alone, it
 * would be parsed in the flow of whoever opened the socket.
 */
export class Connection implements CallQueue {
  readonly describe: () => Wire;
  lastEnd = -Infinity;
  /** A Set keeps the order in which they were added. */
  readonly #calls = new Set<OpenCall>();
  #first: OpenCall | undefined;
  readonly #patches: Patches;
  #watched: object | undefined;

  constructor(describe: () => Wire, patches: Patches) {
    this.describe = describe;
    this.#patches = patches;
  }

  get first(): OpenCall | undefined {
    return this.#first;
  }

  add(call: OpenCall): void {
    const wire = this.describe();
    this.watchReads(wire);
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
    if (next === undefined) return;
    const { connecting, pipelines } = this.describe();
    if (!connecting) next.sent(pipelines ? Math.max(next.joinedAt, answeredAt) : now, pipelines);
  }

  /** Any step may be the last, which sends the first call. A step may also replace the socket or the parser. */
  afterHandshakeStep(): void {
    this.#first?.sent(this.#first.now());
    this.watchReads(this.describe());
  }

  watchReads({ socket, parser }: Wire): void {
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
