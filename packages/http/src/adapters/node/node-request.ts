import type { IncomingHttpHeaders } from 'node:http';
import type { Incoming } from '../../exchange/exchange.ts';
import { askFrameworks } from '../../frameworks/all-frameworks.ts';
import type { ExpressMessage } from '../../frameworks/express.ts';
import { type Notes, startNotes } from '../../frameworks/notes.ts';

/** A request to node:http, or to a framework on top of it. */
export class NodeRequest implements Incoming {
  readonly native: unknown;
  readonly message: ExpressMessage;
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly notes: Notes;

  constructor(message: ExpressMessage, native: unknown = message, url = message.originalUrl ?? message.url ?? '/') {
    this.native = native;
    this.message = message;
    this.method = message.method ?? 'GET';
    this.url = url;
    this.headers = message.headers;
    this.notes = startNotes(message);
  }

  client(): string | undefined {
    try {
      return this.notes.framework?.client() ?? this.message.ip;
    } catch {
      // A framework's getter may need the socket, which is gone once the request is over.
      return undefined;
    }
  }

  route(): string | undefined {
    return askFrameworks('route', this.message) as string | undefined;
  }

  body(): unknown {
    return this.notes.framework?.body() ?? this.message.body;
  }

  session(): unknown {
    return this.notes.framework?.session() ?? this.message.session;
  }

  error(): unknown {
    return this.notes.thrown ?? askFrameworks('error', this.message);
  }

  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
    // Leaving the loop early must not close the socket before we have answered.
    return this.message.readableEnded ? [] : this.message.iterator({ destroyOnReturn: false });
  }
}
