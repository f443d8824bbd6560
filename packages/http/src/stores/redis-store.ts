import type { Profile } from '@splitwatch/core';
import { parseProfile } from '@splitwatch/formatters';
import { aString, aWholeNumber, type Check, checkOptions } from '@splitwatch/runtime';
import { checkProfileId } from './ids.ts';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';
import { RedisConnection } from './redis-connection.ts';
import { summarize } from './summary.ts';

/** A connected client of the `redis` package, or anything else that sends a command and gives its reply. */
export interface RedisClient {
  sendCommand(args: string[]): Promise<unknown>;
}

/** A client of the `ioredis` package, whose `sendCommand` takes an object of its own. */
interface IoRedisClient {
  call(command: string, ...args: string[]): Promise<unknown>;
}

export interface RedisStoreOptions {
  /** Such as `redis://:password@host:6379/0`. Give this or `client`. */
  url?: string;
  /** The app's own client, of `redis` or `ioredis`, which the store never closes. */
  client?: RedisClient | IoRedisClient;
  /** The start of every key. Default: `'splitwatch:'`. */
  prefix?: string;
  /** Default: 500. */
  maxProfiles?: number;
  /** Milliseconds after which a profile expires. Default: a day. */
  maxAge?: number;
}

/**
 * `<prefix>profile:<id>` holds a profile, and `<prefix>recent` lists `{ expires, summary }`, newest first. Scripts keep
 * the two in step however many instances write. They read the prefix from the key, to which a client may have added one
 * of its own.
 */
const TRIM = `
while redis.call('LLEN', KEYS[2]) > tonumber(maxProfiles) do
  local id = string.match(redis.call('RPOP', KEYS[2]), '"id":"([%w_-]+)"')
  if id then redis.call('DEL', prefix .. id) end
end`;
const SAVE = `
local json, entry, maxAge, maxProfiles, idLength = unpack(ARGV)
local prefix = string.sub(KEYS[1], 1, -1 - tonumber(idLength))
redis.call('SET', KEYS[1], json, 'PX', maxAge)
redis.call('LPUSH', KEYS[2], entry)
redis.call('PEXPIRE', KEYS[2], maxAge)${TRIM}`;
const CLEAR = `local prefix, maxProfiles = KEYS[1], 0${TRIM}`;

const aRedisUrl: Check = {
  accepts: 'a redis:// or rediss:// URL',
  test: (value) => typeof value === 'string' && /^rediss?:\/\//.test(value) && URL.canParse(value),
};
const aClient: Check = {
  accepts: 'a client of the redis or ioredis package',
  test: (value) => typeof (value as RedisClient | null)?.sendCommand === 'function',
};

/** Keeps profiles in Redis, so that several instances behind a load balancer share them. */
export class RedisStore implements ProfileStore {
  readonly #client: RedisClient;
  readonly #own: RedisConnection | undefined;
  readonly #profileKey: string;
  readonly #listKey: string;
  readonly #maxProfiles: number;
  readonly #maxAge: number;

  constructor(options: RedisStoreOptions) {
    const limit = aWholeNumber(1);
    if (typeof options?.url === 'string' && !aRedisUrl.test(options.url)) {
      // Without its scheme, a URL would be repeated in the usual message, password and all.
      throw new TypeError(`RedisStore: option "url" accepts ${aRedisUrl.accepts}.`);
    }
    checkOptions('RedisStore', options, {
      url: aRedisUrl,
      client: aClient,
      prefix: aString,
      maxProfiles: limit,
      maxAge: limit,
    });
    const { url, client, prefix = 'splitwatch:', maxProfiles = 500, maxAge = 24 * 60 * 60 * 1000 } = options;
    if ((url === undefined) === (client === undefined)) {
      throw new TypeError('RedisStore: give one of the options "url" and "client".');
    }
    this.#own = url === undefined ? undefined : new RedisConnection(url);
    this.#client = this.#own ?? commandSender(client as RedisClient | IoRedisClient);
    this.#profileKey = `${prefix}profile:`;
    this.#listKey = `${prefix}recent`;
    this.#maxProfiles = maxProfiles;
    this.#maxAge = maxAge;
  }

  async save(profile: Profile, summary: ProfileSummary = summarize(profile)): Promise<void> {
    checkProfileId('RedisStore', profile.id);
    const keys = [this.#profileKey + profile.id, this.#listKey];
    const entry = JSON.stringify({ expires: Date.now() + this.#maxAge, summary });
    const values = [JSON.stringify(profile), entry, this.#maxAge, this.#maxProfiles, profile.id.length].map(String);
    await this.#client.sendCommand(['EVAL', SAVE, '2', ...keys, ...values]);
  }

  async get(id: string): Promise<Profile | undefined> {
    const json = await this.#client.sendCommand(['GET', this.#profileKey + id]);
    return json === null || json === undefined ? undefined : parseProfile(String(json));
  }

  async list(): Promise<ProfileSummary[]> {
    const entries = (await this.#client.sendCommand(['LRANGE', this.#listKey, '0', '-1'])) as unknown[];
    const now = Date.now();
    return entries.flatMap((entry) => {
      try {
        const { expires, summary } = JSON.parse(String(entry));
        return expires > now ? [summary as ProfileSummary] : [];
      } catch {
        // One damaged entry must not take the list with it.
        return [];
      }
    });
  }

  /** Removes the profiles, and leaves other keys alone. */
  async clear(): Promise<void> {
    await this.#client.sendCommand(['EVAL', CLEAR, '2', this.#profileKey, this.#listKey]);
  }

  /** Closes the connection that `url` opened. A process can end without this. */
  async close(): Promise<void> {
    this.#own?.close();
  }
}

function commandSender(client: RedisClient | IoRedisClient): RedisClient {
  if (!('call' in client)) return client;
  // ioredis finds the keys of a command, for its `keyPrefix`, by the name in lower case.
  return { sendCommand: ([command = '', ...args]) => client.call(command.toLowerCase(), ...args) };
}
