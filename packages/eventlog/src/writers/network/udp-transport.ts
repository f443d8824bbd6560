import type { Socket } from 'node:dgram';
import { realTimers, sleep } from '@splitwatch/runtime';
import type { Entry, WriterNeeds } from '../../log/entry.ts';
import { addressOf, type Server } from '../connection-string.ts';
import type { Transport } from '../queue/transport.ts';
import { type Encoding, encodeAll, FormatFailure } from './tcp-transport.ts';

interface Link {
  readonly socket: Socket;
  readonly connected: Promise<void>;
  /** The host said that nothing listens on the port. */
  failure?: Error;
}

/** A receiver's buffer holds a few hundred datagrams, and drops the rest of a burst without a word. */
const BURST = 32;
const BURST_PAUSE_MS = 2;

/** Sends each entry as one datagram. */
export class UdpTransport implements Transport {
  readonly name: string;
  readonly needs: WriterNeeds;
  readonly #server: Server;
  readonly #encoding: Encoding;
  #link: Link | undefined;

  constructor(title: string, server: Server, encoding: Encoding) {
    this.name = `${title} (${addressOf(server)})`;
    this.needs = encoding.needs;
    this.#server = server;
    this.#encoding = encoding;
  }

  async ready(): Promise<Link> {
    this.#link ??= this.#connect();
    const link = this.#link;
    await link.connected;
    return link;
  }

  async send(entries: readonly Entry[]): Promise<number> {
    const datagrams = encodeAll(entries.slice(0, BURST), this.#encoding);
    const link = await this.ready();
    for (const datagram of datagrams) {
      await new Promise<void>((resolve, reject) =>
        link.socket.send(datagram, (error) => (error ? reject(error) : resolve())),
      );
    }
    // In this pause a refusal from a nearby host also arrives, so that the entries stay queued.
    await sleep(BURST_PAUSE_MS, { keepAlive: false });
    await new Promise<void>((resolve) => realTimers.setImmediate(resolve));
    if (link.failure !== undefined) throw link.failure;
    return datagrams.length;
  }

  isRefusal(error: unknown): boolean {
    return error instanceof FormatFailure || (error as NodeJS.ErrnoException).code === 'EMSGSIZE';
  }

  reset(): void {
    this.#link?.socket.close();
    this.#link = undefined;
  }

  async close(): Promise<void> {
    this.reset();
  }

  #connect(): Link {
    const { host, port } = this.#server;
    const socket = process.getBuiltinModule('node:dgram').createSocket(host.includes(':') ? 'udp6' : 'udp4');
    const connected = new Promise<void>((resolve, reject) => {
      socket.once('connect', resolve).on('error', (error) => {
        link.failure = error;
        reject(error);
      });
    });
    const link: Link = { socket, connected };
    // In a cluster worker, the socket would otherwise be the primary's, shared with all other workers.
    socket.unref().bind({ port: 0, exclusive: true }, () => socket.connect(port, host));
    return link;
  }
}
