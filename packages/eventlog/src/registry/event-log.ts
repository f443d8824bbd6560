import { Log } from '../log/log.ts';
import type { EventLogOptions } from '../log/log-options.ts';
import type { Destination } from './destination.ts';
import { DEFAULT_NAME, findLog, noteClosed, registerLog } from './named-logs.ts';
import { addScheme, type SchemeFactory } from './schemes.ts';

/**
 * An event log: entries pass a threshold, then rules send them to writers.
 *
 * @example
 * const log = new EventLog({ source: 'shop' });
 * log.addRule({ writer: new MemoryWriter() });
 * log.info('added', { user: 25 });
 */
export class EventLog extends Log {
  /** Debug's log is made without this class, so that `import 'splitwatch'` loads no writer. It is one all the same. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must not claim every log.
    return this === EventLog ? value instanceof Log : Function.prototype[Symbol.hasInstance].call(this, value);
  }

  /**
   * Makes a log that the whole process can find by name. A mistake in the connection string throws; a server that
   * cannot be reached rejects `ready()`.
   *
   * @example EventLog.register('errors', 'file:///var/log/app/error.log?format=tsv&minLevel=error');
   */
  static register(name: string, destination: Destination, options?: EventLogOptions): EventLog {
    return registerLog(EventLog, name, destination, options);
  }

  /** A registered log. Without a name, the default one, which writes to the console until `'default'` is registered. */
  static getInstance(name: string = DEFAULT_NAME): EventLog {
    return findLog(EventLog, name);
  }

  /**
   * Adds a scheme for connection strings, or replaces one.
   *
   * @example EventLog.registerScheme('kafka', (url) => new QueuedWriter(kafkaTransport(url.host)));
   */
  static registerScheme(scheme: string, factory: SchemeFactory): void {
    addScheme(scheme, factory);
  }

  override close(): Promise<void> {
    noteClosed(this);
    return super.close();
  }
}
