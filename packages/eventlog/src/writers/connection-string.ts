import { type Check, checkOption, platform, withoutUndefined } from '@splitwatch/runtime';

/** The server that a connection string names. */
export interface Server {
  host: string;
  port: number;
  user: string | undefined;
  password: string | undefined;
  /** Without the leading slash. */
  path: string;
}

export const aUrl: Check = {
  accepts: 'a connection string or a URL object',
  test: (value) => typeof value === 'string' || value instanceof URL,
};

const ENCODE_HINT = 'In a user name or password, write / ? # and % as %2F, %3F, %23 and %25';

/**
 * A connection string, taken apart. `URL` would not do: it turns relative paths into absolute ones, reads `+` in a
 * mail address as a space, and puts the whole string, password included, into its errors.
 */
export class ConnectionString {
  /** In lower case, without the colon. */
  readonly scheme: string;
  readonly parameters = new Map<string, string>();
  /** Between the colon and the question mark, still encoded. */
  readonly #place: string;

  /** For a writer's `url` option, which must have one of these schemes. */
  static of(owner: string, url: string | URL, schemes: readonly string[]): ConnectionString {
    const parsed = new ConnectionString(url);
    if (!schemes.includes(parsed.scheme)) {
      throw new TypeError(`${owner}: option "url" accepts the schemes ${schemes.join(', ')}; got "${parsed.scheme}".`);
    }
    return parsed;
  }

  constructor(url: string | URL) {
    const [, scheme, place = '', query = ''] =
      /^([a-z][a-z\d+.-]+):([^?]*)(?:\?(.*))?$/is.exec(String(url).trim()) ?? [];
    if (scheme === undefined) {
      throw new TypeError(
        'A connection string starts with a scheme, as in file:logs/app.log or pgsql://host/database.',
      );
    }
    this.scheme = scheme.toLowerCase();
    this.#place = place;
    if (`${place}${query}`.includes('#')) throw this.error(`"#" must be written as %23`);
    if (splitsPassword(place, query))
      throw this.error(`it is not a valid URL. ${ENCODE_HINT}; in a parameter, @ as %40`);
    for (const pair of query.split('&').filter(Boolean)) {
      const [encodedName = '', ...value] = pair.split('=');
      const name = this.#decode(encodedName, 'a parameter name');
      if (this.parameters.has(name)) throw this.error(`parameter "${name}" is given twice`);
      this.parameters.set(name, this.#decode(value.join('='), `parameter "${name}"`));
    }
  }

  /** The string again, without the parameters that were taken. */
  toString(): string {
    const pairs = [...this.parameters].map((pair) => pair.map(encodeURIComponent).join('='));
    return `${this.scheme}:${this.#place}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
  }

  error(problem: string): TypeError {
    return new TypeError(`${this.scheme} connection string: ${problem}.`);
  }

  /** Reads a parameter and removes it. */
  take(name: string): string | undefined {
    const value = this.parameters.get(name);
    this.parameters.delete(name);
    return value;
  }

  /** The remaining parameters as options. Each is read as text, a number or a boolean, whichever its check accepts. */
  options<T>(checks: Record<string, Check>, shortNames: Record<string, string> = {}): Partial<T> {
    const known = { ...checks };
    for (const [short, name] of Object.entries(shortNames)) known[short] = checks[name] as Check;
    const options: Record<string, unknown> = {};
    for (const [given, text] of this.parameters) {
      if (!Object.hasOwn(known, given)) {
        const names = Object.keys(known).join(', ');
        throw this.error(`unknown parameter "${given}". The writer's parameters are ${names}`);
      }
      const name = shortNames[given] ?? given;
      if (name in options) throw this.error(`parameter "${name}" is given twice, once by its short name`);
      options[name] = readings(text).find((known[given] as Check).test) ?? text;
      checkOption(`${this.scheme} connection string`, given, options[name], known);
    }
    return options as Partial<T>;
  }

  /** Removes those of these parameters that are given, and returns them. */
  takeAll(names: readonly string[]): Map<string, string> {
    return new Map(names.filter((name) => this.parameters.has(name)).map((name) => [name, this.take(name) as string]));
  }

  /** With a `defaultHost`, the host may be left out, as in `postgres://app@/shop`. */
  server(defaultPort?: number, defaultHost?: string): Server {
    const host = encodeURIComponent(defaultHost ?? '');
    const place = this.#place.replace(/^\/\/(?:[^/]*@)?(?=(?::\d*)?(?:\/|$))/, (start) => start + host);
    if (!place.startsWith('//') || !URL.canParse(`x:${place}`)) {
      throw this.error(`it is not a valid URL, such as ${this.scheme}://host:port. ${ENCODE_HINT}`);
    }
    const url = new URL(`x:${place}`);
    if (url.pathname.includes('@')) throw this.error(`it is not a valid URL. ${ENCODE_HINT}`);
    if (url.hostname === '') throw this.error('the host is missing');
    const port = url.port === '' ? defaultPort : Number(url.port);
    if (!port) throw this.error('it needs a port from 1 to 65535');
    return {
      host: this.#decode(url.hostname.replace(/^\[|\]$/g, ''), 'the host'),
      port,
      user: this.#decode(url.username, 'the user name') || undefined,
      password: this.#decode(url.password, 'the password') || undefined,
      path: this.#decode(url.pathname.slice(1), 'the path'),
    };
  }

  /** Like `server`, for a protocol that has no use for a path. */
  serverAlone(defaultPort?: number): Server {
    const server = this.server(defaultPort);
    if (server.path !== '') throw this.error('it takes no path after the host');
    return server;
  }

  /** What follows the scheme, without the slashes, as in `console://stderr`. */
  word(): string {
    return this.#decode(this.#place.replace(/^\/+|\/+$/g, ''), 'the path');
  }

  /** A local file's path, which may be relative. */
  path(hasDrives: boolean = platform.hasDrives): string {
    if (/^\/\/[^/\\]*:[^\\]*@/.test(this.#place) && !/^\/\/[a-z]:[/\\]/i.test(this.#place)) {
      throw this.error('it takes a path, with no user or password');
    }
    const place = this.#decode(this.#place, 'the path');
    let path = place.replace(/^\/\/(localhost(?=\/))?/, '');
    if (/^\/?[a-z]:[/\\]/i.test(path) || path.startsWith('\\\\')) {
      path = path.replace(/^\//, '');
      if (!hasDrives) throw this.error(`the path "${path}" is a Windows path, and this is not Windows`);
    } else if (hasDrives && /^\/\/(?!localhost\/)[^./\\]/.test(place)) {
      // There, file://server/share/app.log names a network share.
      path = place;
    }
    if (path === '')
      throw this.error(`the path is missing, as in ${this.scheme}:logs/app or ${this.scheme}:///var/log/app`);
    if (path.includes('\0')) throw this.error('the path holds a NUL character');
    if (path.endsWith('/')) throw this.error(`the path "${path}" names a folder, not a file`);
    return path;
  }

  #decode(text: string, what: string): string {
    try {
      return decodeURIComponent(text);
    } catch {
      throw this.error(`${what} has a broken percent-encoding. Write "%" itself as %25`);
    }
  }
}

/** Whether the question mark seems to be in a password, whose tail must not be named as a parameter. */
function splitsPassword(place: string, query: string): boolean {
  if (!/^\/\/[^/]*:/.test(place) || !query.includes('@')) return false;
  if (place.endsWith(':') || !URL.canParse(`x:${place}`)) return true;
  // An @ in a name, or one before a port, a path or a second query, is no mail address.
  return query.split('&').some((pair) => !pair.startsWith('fallback=') && /^[^=]*@|@[^@,]*[:/?]/.test(pair));
}

function readings(text: string): unknown[] {
  if (text === 'true' || text === 'false') return [text === 'true', text];
  return /^\d+$/.test(text) ? [Number(text), text] : [text];
}

/** Names a server in errors. */
export function addressOf({ host, port }: Server): string {
  if (host.startsWith('/')) return host;
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** A writer's options over those in its URL. Undefined counts as left out. */
export function overUrl<T extends object>(fromUrl: Partial<T> | undefined, options: T): T {
  return { ...fromUrl, ...withoutUndefined(options as Record<string, unknown>) } as T;
}
