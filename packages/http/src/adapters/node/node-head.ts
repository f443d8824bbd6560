import type { OutgoingHttpHeader, ServerResponse } from 'node:http';
import type { Head } from '../../exchange/exchange.ts';

/** The head of one of Node's responses. */
export class NodeHead implements Head {
  readonly #response: ServerResponse;

  constructor(response: ServerResponse) {
    this.#response = response;
  }

  get status(): number {
    return this.#response.statusCode;
  }

  get(name: string): string | undefined {
    return this.#response.getHeader(name)?.toString();
  }

  set(name: string, value: string): void {
    this.#response.setHeader(name, value);
  }

  /** With a new array, since the one in place may be the app's, shared between responses. */
  append(name: string, value: OutgoingHttpHeader): void {
    this.#response.setHeader(name, [this.#response.getHeader(name) ?? [], value].flat() as string[]);
  }

  remove(name: string): void {
    if (this.#response.hasHeader(name)) this.#response.removeHeader(name);
  }

  /** Takes the headers given to `writeHead`: an object, a list of pairs, or names and values in turn. */
  merge(headers: unknown): void {
    if (!Array.isArray(headers)) {
      const given = (headers ?? {}) as Record<string, string>;
      // Where no header was set before, Node sends each of `Set-Cookie` and `set-cookie`. Otherwise the last one wins.
      const keepsBoth = this.#response.getHeaderNames().length === 0;
      for (const name of Object.keys(given)) {
        if (keepsBoth && this.#response.hasHeader(name)) this.append(name, given[name] as string);
        else if (name !== '') this.set(name, given[name] as string);
      }
      return;
    }
    const flat: string[] = Array.isArray(headers[0]) ? headers.flat() : headers;
    for (let index = 0; index < flat.length; index += 2) this.remove(flat[index] as string);
    for (let index = 0; index < flat.length; index += 2) {
      const [name, value] = flat.slice(index, index + 2) as [string, string];
      if (this.#response.hasHeader(name)) this.append(name, value);
      else this.set(name, value);
    }
  }
}
