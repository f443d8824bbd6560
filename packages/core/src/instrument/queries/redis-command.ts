import type { CallDescription } from '../automatic-span.ts';
import { type Database, databaseKey } from './database.ts';

/** These take a lock or wait for another process, after which any database may give other rows. */
const WAITS_FOR_OTHERS = /^(?:SET(?:NX)?|EVAL(?:SHA)?|FCALL|B[LRZ]\w+|XREAD\w*)(?: |$)/;
/** These wait until there is something to read. So does XREAD, with the option BLOCK. */
const BLOCKING_READ = /^B(?:[LR]POP|RPOPLPUSH|LMOVE|[LZ]MPOP|ZPOPM(?:IN|AX))(?: |$)/;
/** Drivers send these by themselves, to set up and keep a connection. */
const HOUSEKEEPING = /^(?:AUTH|HELLO|CLIENT|INFO|SELECT|READONLY|PING|QUIT|ASKING|CLUSTER|SENTINEL)$/;
/** Their first argument is a value or an option. */
const KEYLESS =
  /^(?:ECHO|ACL|CONFIG|COMMAND|DEBUG|SCRIPT|FUNCTION|MODULE|MIGRATE|SCAN|WAIT|WAITAOF|FLUSH\w+|SLOWLOG|LATENCY|PUBSUB|REPLICAOF|SLAVEOF|SHUTDOWN|SWAPDB|FAILOVER|BGSAVE)$/;
/** Where the first key is, if it is not the first argument. */
const KEY_AT_1 = /^(?:OBJECT|MEMORY|XINFO|XGROUP|BITOP|[LZ]MPOP|Z(?:UNION|INTER|DIFF)|[SZ]INTERCARD)$/;
const KEY_AT_2 = /^(?:EVAL|EVALSHA|FCALL)(?:_RO)?$|^B[LZ]MPOP$/;

const MAX_KEY_LENGTH = 200;
/** `cart`, `user_cart`, `userCart`, `CART` or `v2`: what a programmer typed, and no id, token or address. */
const WORDS =
  /^(?:[A-Za-z][a-z]{0,15}(?:[A-Z][a-z]{1,15}|[_.-][a-z]{1,16}){0,4}|[A-Z]{1,12}(?:_[A-Z]{1,12}){0,3}|v\d)$/;
const NUMBERED = /^(.*?)([_.-]?)\d+$/;

function patternOf(part: string): string {
  if (WORDS.test(part) && !/^[a-f]{8,}$/i.test(part)) return part;
  const [, words = '', separator] = NUMBERED.exec(part) ?? [];
  return separator && WORDS.test(words) ? `${words}${separator}*` : '*';
}

function firstKey(command: string, args: readonly unknown[]): unknown {
  if (KEYLESS.test(command)) return undefined;
  if (KEY_AT_2.test(command)) return Number(args[1]) > 0 ? args[2] : undefined;
  if (command.startsWith('XREAD')) return args[args.findIndex((given) => /^streams$/i.test(String(given))) + 1];
  return args[KEY_AT_1.test(command) ? 1 : 0];
}

/** Such as `GET user:*:cart`. Undefined for a command that is not recorded. */
export function commandName(given: unknown, args: readonly unknown[]): string | undefined {
  const command = String(given).toUpperCase();
  if (HOUSEKEEPING.test(command)) return undefined;
  const key = firstKey(command, args);
  if (key === undefined) return command;
  if (typeof key !== 'string') return `${command} *`;
  // What follows a `?` or a space is a query string or free text.
  const parts = key.slice(0, MAX_KEY_LENGTH).replace(/[?\s].*/s, '?');
  return `${command} ${parts.replace(/[^:/|{}]+/g, patternOf).replace(/\*(?:[:/|]+\*)+/g, '*')}`;
}

function isIdle(name: string, args: readonly unknown[]): boolean {
  if (!name.startsWith('XREAD')) return BLOCKING_READ.test(name);
  // The options follow the names of a group and its consumer, and end where the streams begin.
  const options = args.slice(name.startsWith('XREADGROUP') ? 3 : 0).map((given) => String(given).toUpperCase());
  return options.find((option) => option === 'BLOCK' || option === 'STREAMS') === 'BLOCK';
}

/** Describes a Redis command, whose span never holds its arguments. Undefined for one that is not recorded. */
export function redisCall(command: unknown, args: readonly unknown[], database: Database): CallDescription | undefined {
  const name = commandName(command, args);
  if (name === undefined) return undefined;
  const detail: CallDescription['detail'] = () => ({
    attributes: { ...database, ...(isIdle(name, args) && { idle: true }) },
    facts: WAITS_FOR_OTHERS.test(name) ? { effect: 'control', database: databaseKey(database) } : undefined,
  });
  return { kind: 'command', name, group: 'cache', detail };
}
