import { seededRandom } from '../random.ts';

type Method = (message: string, attributes?: object) => void;

/** What the work needs of a logger. */
export interface Logger {
  info: Method;
  warn: Method;
  error: Method;
  child(attributes: object): Logger;
}

const WORDS = `order cart user item stock price coupon invoice payment refund session cache queue job report export
import address parcel review search upload image account profile message webhook created updated deleted queued sent
failed expired started finished loaded saved rejected accepted for from with after without the new`.split(/\s/);
const FOREIGN = `заказ оплачен корзина пользователь 注文 を 確認しました 在庫 购物车 已更新 größe geändert café crème
λογαριασμός طلب جديد 주문 완료 🎉 🚚 Łódź São`.split(/\s/);
const AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148',
  'Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0',
  'curl/8.11.0',
];

class PaymentError extends Error {
  override name = 'PaymentError';
}

/** An error with ten frames. Its stack is read here, since V8's formatting of it would outweigh either logger. */
function thrownFrom(depth: number, make: () => Error): Error {
  const error = depth === 0 ? make() : thrownFrom(depth - 1, make);
  return error.stack === undefined ? make() : error;
}

function newSample(random: () => number) {
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = <T>(items: T[]): T => items[below(items.length)] as T;
  const phrase = (words: string[]): string => Array.from({ length: 2 + below(4) }, () => pick(words)).join(' ');
  const id = Array.from({ length: 4 }, () => (2 ** 16 + below(2 ** 20)).toString(16)).join('-');
  const query = pick(['', '', `?page=${below(50)}`, `?q=${pick(WORDS)}&sort=price`]);
  const errors = [
    () => new TypeError(`Cannot read properties of undefined (reading '${pick(WORDS)}')`),
    () => Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED', syscall: 'connect', port: 5432 }),
    () => Object.assign(new PaymentError(phrase(WORDS)), { status: 402, charge: id }),
    () => new Error(phrase(WORDS), { cause: new RangeError(phrase(WORDS)) }),
  ];
  const plain = {
    ...{ shape: below(6), id, message: phrase(WORDS), word: pick(WORDS), flag: random() < 0.5 },
    ...{ user: below(1e6), count: below(40), price: below(50_000) / 100, ms: random() * 300 },
    ...{ at: 1.77e12 + below(1e9), email: `${pick(WORDS)}${below(1000)}@example.com` },
    ...{ method: pick(['GET', 'GET', 'POST', 'PUT']), status: pick([200, 200, 201, 304, 404]), agent: pick(AGENTS) },
    ...{ url: `/api/${pick(WORDS)}/${below(1e5)}${query}`, ip: `192.0.2.${below(255)}` },
    ...{ foreign: phrase(FOREIGN), name: phrase(FOREIGN) },
  };
  // Through JSON, so that the strings are flat, as those from a request or a database are.
  return Object.assign(JSON.parse(JSON.stringify(plain)) as typeof plain, {
    error: thrownFrom(below(6), pick(errors)),
  });
}

export type Sample = ReturnType<typeof newSample>;

export function samples(count: number): Sample[] {
  const random = seededRandom(15);
  return Array.from({ length: count }, () => newSample(random));
}

/** What an app logs again and again while a service is down. */
const OUTAGE = thrownFrom(4, () => Object.assign(new Error('The stock service is down'), { code: 'EOUTAGE' }));

const later = seededRandom(16);

/** Gives a sample new numbers, since V8 remembers the text of those that it has printed lately. */
export function renewed(sample: Sample): Sample {
  sample.user = Math.floor(later() * 1e6);
  sample.price = Math.floor(later() * 50_000) / 100;
  sample.ms = later() * 300;
  sample.at += 1;
  return sample;
}

const FLAT: ((it: Sample) => object)[] = [
  ({ user, url, price }) => ({ user, path: url, total: price }),
  ({ id, count, flag }) => ({ orderId: id, items: count, gift: flag }),
  ({ method, url, status, ms, ip }) => ({ method, url, status, durationMs: ms, ip }),
  ({ user, email, id }) => ({ userId: user, email, token: id }),
  ({ word, at, count, id }) => ({ queue: word, jobId: id, attempt: count, runAt: at, worker: 3, parent: null }),
  ({ word, flag }) => ({ key: word, hit: flag }),
];
const flat = (it: Sample): object => (FLAT[it.shape] as (typeof FLAT)[number])(it);

function request({ id, method, url, agent, ip, status, ms, user, word, count, price, shape }: Sample): object {
  const headers = { host: 'shop.example', 'user-agent': agent, accept: '*/*' };
  const req = { id, method, url, headers: shape < 2 ? { ...headers, authorization: `Bearer ${id}` } : headers, ip };
  const res = { statusCode: status, headers: { 'content-type': 'application/json', 'content-length': user } };
  if (shape < 3) return { req, res, responseTime: ms };
  if (shape < 5) return { req, res, user: { id: user, roles: ['customer', word] }, responseTime: ms };
  const items = [1, 2, 3].map((line) => ({ sku: word, quantity: count + line, price }));
  return { req, order: { id, items } };
}

/** One kind of logging, and how many lines a sample gives. Attributes are made at the call, as an app makes them. */
export const KINDS: Record<string, [lines: number, write: (log: Logger, it: Sample) => void]> = {
  flat: [1, (log, it) => log.info(it.message, flat(it))],
  spliced: [
    1,
    (log, { shape, user, count, url, method, status, price, id, message }) => {
      if (shape < 2) log.info(`User ${user} bought ${count} items for ${price}`);
      else if (shape < 4) log.info(`${method} ${url} answered ${status}`, { user });
      else log.info(`Job ${id}: ${message}`, { attempt: count });
    },
  ],
  nested: [1, (log, it) => log.info('request completed', request(it))],
  errors: [1, (log, { message, error, id }) => log.warn(message, { err: error, orderId: id })],
  'the same error': [1, (log, { message, id }) => log.warn(message, { err: OUTAGE, orderId: id })],
  'child logs': [
    3,
    (log, it) => {
      const child = log.child({ requestId: it.id, account: it.user, client: it.ip });
      child.info('request started');
      child.info(it.message, flat(it));
      child.info('request completed', { statusCode: it.status, responseTime: it.ms });
    },
  ],
  'non-ASCII': [1, (log, { foreign, name, user, price }) => log.info(foreign, { name, user, total: price })],
  'errors written at once': [1, (log, { message, error, id }) => log.error(message, { err: error, orderId: id })],
};
