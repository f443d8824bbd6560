import { realTimers, requirePeer, toError, within } from '@splitwatch/runtime';

interface Client {
  readonly isOpen: boolean;
  on(event: 'error', listener: () => void): unknown;
  connect(): Promise<unknown>;
  sendCommand(args: string[]): Promise<unknown>;
  /** From version 5 on. */
  destroy?(): void;
  disconnect(): Promise<unknown>;
  /** Early releases of version 4 lack it. */
  unref?(): void;
}

interface Driver {
  createClient(options: object): Client;
}

/** A server that takes longer is given up on, so that commands cannot pile up behind it. */
const COMMAND_TIMEOUT_MS = 4000;
/** A client without `unref` would keep the process alive, so it is closed when it has had no command for so long. */
const IDLE_MS = 500;

/** A connection that opens when a command needs it, again after any loss, and keeps no idle process alive. */
export class RedisConnection {
  readonly #driver = requirePeer<Driver>('redis', 'RedisStore', import.meta.url);
  readonly #url: string;
  #current: { client: Client; ready: Promise<unknown> } | undefined;
  #pending = 0;
  #idle: NodeJS.Timeout | undefined;

  constructor(url: string) {
    this.#url = url;
  }

  async sendCommand(args: string[]): Promise<unknown> {
    if (!this.#current?.client.isOpen) this.#current = this.#open();
    const { client, ready } = this.#current;
    const giveUp = (): never => {
      end(client);
      throw new Error(`no reply within ${COMMAND_TIMEOUT_MS} ms`);
    };
    this.#pending++;
    realTimers.clearTimeout(this.#idle);
    try {
      const reply = ready.then(() => client.sendCommand(args));
      // The wait also keeps the process alive until the reply has come.
      return await within(COMMAND_TIMEOUT_MS, reply, giveUp, { keepAlive: true });
    } catch (thrown) {
      const { message, code } = toError(thrown) as NodeJS.ErrnoException;
      throw new Error(`Redis at ${new URL(this.#url).host}: ${message || code}`);
    } finally {
      if (--this.#pending === 0 && client.unref === undefined) {
        this.#idle = realTimers.setTimeout(() => this.close(), IDLE_MS).unref();
      }
    }
  }

  close(): void {
    if (this.#current !== undefined) end(this.#current.client);
    this.#current = undefined;
  }

  #open(): { client: Client; ready: Promise<unknown> } {
    // Before version 4.6, `false` is not understood, and there is no cause.
    const reconnectStrategy = (_retries: number, cause?: Error): Error => cause ?? new Error('no connection');
    const client = this.#driver.createClient({ url: this.#url, socket: { reconnectStrategy } });
    // The commands that it fails say the same.
    client.on('error', () => {});
    client.unref?.();
    return { client, ready: client.connect() };
  }
}

function end(client: Client): void {
  if (!client.isOpen) return;
  if (client.destroy === undefined) client.disconnect().catch(() => {});
  else client.destroy();
}
