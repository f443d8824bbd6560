import { describeWrong, shared } from '@splitwatch/runtime';
import type { Writer } from '../log/entry.ts';
import { type Log, passes } from '../log/log.ts';
import type { EventLogOptions } from '../log/log-options.ts';
import { ConsoleWriter } from '../writers/console/console-writer.ts';
import { connect, type Destination } from './destination.ts';

type LogClass = new (options?: EventLogOptions) => Log;

interface Named {
  readonly log: Log;
  /** A digest stands for a connection string, so that no password is kept on the global object. */
  readonly destination?: string | Writer;
  /** Only a default log that nobody registered has this. It removes the rule that writes to the console. */
  readonly leaveConsole?: () => void;
  closed?: boolean;
}

export const DEFAULT_NAME = 'default';

function namedLogs(): Map<string, Named> {
  return shared('named logs', () => new Map());
}

function identify(destination: Destination): string | Writer {
  if (typeof destination !== 'string' && !(destination instanceof URL)) return destination;
  return process.getBuiltinModule('node:crypto').hash('sha256', String(destination));
}

function forwardTo(log: Log): Writer {
  return {
    write(entry) {
      if (log.level !== 'off' && passes(entry.rank, log.levelRank(log.level))) log.pipeline.router.send(entry);
    },
    ready: () => log.ready(),
    flush: () => log.flush(),
    needs: { location: log.pipeline.router.needsLocation, preciseTime: log.pipeline.router.needsPreciseTime },
  };
}

export function registerLog(Kind: LogClass, name: string, destination: Destination, options?: EventLogOptions): Log {
  // A connection string in the name's place would end up in error messages.
  if (typeof name !== 'string' || name === '' || name.includes('://')) {
    throw new TypeError(`EventLog.register: the first argument is the log's name; got ${describeWrong(name)}.`);
  }
  const earlier = namedLogs().get(name);
  const identity = identify(destination);
  if (earlier?.destination !== undefined && !earlier.closed) {
    // A module that is loaded again, as development servers do, gets the log it made before.
    if (earlier.destination === identity) return earlier.log;
    throw new Error(
      `EventLog.register: "${name}" is already registered with another destination. Close that log first.`,
    );
  }
  const log = new Kind(options);
  connect('EventLog.register', log, destination, { level: options?.level });
  namedLogs().set(name, { log, destination: identity });
  // Modules are loaded before the app configures its logs, and may have kept the default one.
  if (earlier?.leaveConsole !== undefined) {
    earlier.leaveConsole();
    earlier.log.addRule({ writer: forwardTo(log) });
  }
  return log;
}

export function findLog(Kind: LogClass, name: string): Log {
  const logs = namedLogs();
  if (name === DEFAULT_NAME && !logs.has(name)) {
    const log = new Kind();
    logs.set(name, { log, leaveConsole: log.addRule({ writer: new ConsoleWriter() }) });
  }
  const found = logs.get(name);
  if (found !== undefined) return found.log;
  const known = [...new Set([DEFAULT_NAME, ...logs.keys()])].join(', ');
  throw new Error(`No log is registered as ${describeWrong(name)}. The known logs are: ${known}.`);
}

/** Frees the log's name for `register`. Until then it still answers, so that code running at shutdown finds it. */
export function noteClosed(log: Log): void {
  for (const named of namedLogs().values()) named.closed ||= named.log === log;
}
