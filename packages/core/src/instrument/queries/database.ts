/** Where a driver connects to, as far as it tells. */
export interface Address {
  host?: unknown;
  port?: unknown;
  database?: unknown;
  /** Anything else that makes the same query see other rows, such as the user. It is not recorded. */
  session?: unknown;
}

/** The attributes that a span gets from the connection. */
export interface Database {
  /** Such as `postgresql` or `redis`. */
  system?: string;
  host?: string;
  port?: number;
  database?: string;
  pool: number;
}

const MAX_ADDRESSES = 10_000;

const byPool = new WeakMap<object, number>();
const byAddress = new Map<string, number>();
let lastNumber = 0;

function numberIn<K>(
  numbers: { get(key: K): number | undefined; set(key: K, value: number): unknown },
  key: K,
): number {
  if (numbers.get(key) === undefined) numbers.set(key, ++lastNumber);
  return numbers.get(key) as number;
}

/** Each `pool` object has a number of its own. Connections with none, as ORMs make, share one for each address. */
export function describeDatabase(system: Database['system'], address: Address, pool?: object): Database {
  const { host, port, database, session } = address;
  if (byAddress.size >= MAX_ADDRESSES) byAddress.clear();
  const described = {} as Database;
  if (system !== undefined) described.system = system;
  if (typeof host === 'string' && host !== '') described.host = host;
  if (Number(port) > 0 && !described.host?.startsWith('/')) described.port = Number(port);
  if (typeof database === 'number' || (typeof database === 'string' && database !== '')) {
    described.database = String(database);
  }
  described.pool =
    pool === undefined
      ? numberIn(byAddress, `${system}\0${host}\0${port}\0${database}\0${session}`)
      : numberIn(byPool, pool);
  return described;
}

/** Equal for calls that go to one database. */
export function databaseKey({ pool, host, port, database }: Database): string {
  return `${pool} ${host} ${port} ${database}`;
}

/** Remembers what `describe` gives for each connection or pool. */
export function oncePerObject<T extends object>(describe: (target: T) => Database): (target: T) => Database {
  const known = new WeakMap<T, Database>();
  return (target) => {
    let database = known.get(target);
    if (database === undefined) {
      database = describe(target);
      known.set(target, database);
    }
    return database;
  };
}
