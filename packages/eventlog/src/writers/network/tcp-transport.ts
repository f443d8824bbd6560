import type { Socket } from 'node:net';
import { toError } from '@splitwatch/runtime';
import type { Entry, WriterNeeds } from '../../log/entry.ts';
import { addressOf, type Server } from '../connection-string.ts';
import type { Transport } from '../queue/transport.ts';
import { newSocket, socketEvent } from './sockets.ts';

/** How entries look on the wire. */
export interface Encoding {
  encode(entry: Entry): string;
  needs: WriterNeeds;
}

/** An entry that a format function threw for. Trying again would not help. */
export class FormatFailure extends Error {}

export function encodeAll(entries: readonly Entry[], { encode }: Encoding): string[] {
  try {
    return entries.map((entry) => encode(entry));
  } catch (thrown) {
    throw new FormatFailure(`the format failed: ${toError(thrown).message}`);
  }
}

/** Sends over one TCP connection. A batch counts as delivered once the operating system has taken it. */
export class TcpTransport implements Transport {
  readonly name: string;
  readonly needs: WriterNeeds;
  readonly #server: Server;
  readonly #encoding: Encoding;
  #link: { socket: Socket; connected: Promise<void> } | undefined;

  constructor(title: string, server: Server, encoding: Encoding) {
    this.name = `${title} (${addressOf(server)})`;
    this.needs = encoding.needs;
    this.#server = server;
    this.#encoding = encoding;
  }

  async ready(): Promise<Socket> {
    if (!this.#link?.socket.writable) {
      this.reset();
      // Whatever the other side says is read and dropped, or its goodbye would go unnoticed.
      const socket = newSocket().connect(this.#server.port, this.#server.host).resume();
      this.#link = { socket, connected: socketEvent(socket, 'connect') };
    }
    const { socket, connected } = this.#link;
    await connected;
    return socket;
  }

  async send(entries: readonly Entry[]): Promise<void> {
    const text = encodeAll(entries, this.#encoding).join('');
    const socket = await this.ready();
    await new Promise<void>((resolve, reject) => socket.write(text, (error) => (error ? reject(error) : resolve())));
  }

  isRefusal(error: unknown): boolean {
    return error instanceof FormatFailure;
  }

  reset(): void {
    this.#link?.socket.destroy();
    this.#link = undefined;
  }

  /** The operating system still sends what it has taken. */
  async close(): Promise<void> {
    this.reset();
  }
}
