import { EventEmitter, once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { DEFAULT_REDACT } from '@splitwatch/runtime';
import axios from 'axios';
import { ObjectId } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import got from 'got';
import { describe, expect, onTestFinished, test } from 'vitest';
import { EventLog } from '../registry/event-log.ts';
import { MemoryWriter } from '../writers/memory-writer.ts';
import type { EventLogOptions } from './log-options.ts';

function logged(given: unknown, options?: EventLogOptions): any {
  const log = new EventLog(options);
  const writer = new MemoryWriter();
  log.addRule({ writer });
  log.info('x', given);
  return writer.entries[0]?.attributes;
}

describe('toJSON', () => {
  class User {
    name = 'ada';
    ssn = '123';
    toJSON() {
      return { name: this.name, apiKey: 'k' };
    }
  }
  const shown = { name: 'ada', apiKey: '[redacted]' };

  test('value objects show their value', () => {
    const id = '65a1b2c3d4e5f60718293a4b';
    expect(logged({ id: new ObjectId(id), prices: [new Decimal('1234.56')], at: dayjs(0), on: new Date(0) })).toEqual({
      ...{ id, prices: ['1234.56'], at: '1970-01-01T00:00:00.000Z' },
      on: { $type: 'Date', value: '1970-01-01T00:00:00.000Z' },
    });
    expect(logged(new Decimal('1.5'))).toEqual({ value: '1.5' });
  });

  test('a field that it leaves out shows nowhere', () => {
    const error = Object.assign(new Error('no'), { ssn: '123', toJSON: () => ({ status: 400 }) });
    expect(logged(new User())).toEqual(shown);
    expect(logged({ ssn: '123', toJSON: () => ({ a: 1 }) })).toEqual({ a: 1 });
    expect(logged({ in: new Map([[1, [new User()]]]) }).in.entries).toEqual([[1, [shown]]]);
    expect(logged(error).error).toMatchObject({ message: 'no', stack: expect.any(String) });
    expect(logged(error).error.props).toEqual({ status: 400 });
  });

  test('one that throws, loops, logs or gives too much is contained', () => {
    const loop: any = { toJSON: () => ({ again: loop }) };
    const endless = (): object => ({ toJSON: () => ({ next: endless() }) });
    const logging: any = { toJSON: () => logged({ logging }) && 'done' };
    const broken = { ssn: '123', toJSON: () => JSON.parse('{') };
    const huge = { toJSON: () => 'x'.repeat(1e6) };
    const rejects = { toJSON: async () => JSON.parse('{') };
    expect(logged({ loop, deep: endless(), logging, broken, huge, rejects }, { maxDepth: 1, maxData: 4 })).toEqual({
      loop: { again: { $type: 'cycle' } },
      deep: { next: { $type: 'cut', reason: 'depth', class: 'Object' } },
      logging: 'done',
      broken: { $type: 'unreadable' },
      huge: { $type: 'string', value: 'xxxx', length: 1e6 },
      rejects: { $type: 'object', class: 'Promise', props: {} },
    });
  });
});

describe('HTTP objects', () => {
  const SECRET = 'made-up-pw';
  const BASIC = Buffer.from(`shop:${SECRET}`).toString('base64');

  async function serve(listener: RequestListener = () => {}) {
    const server = createServer((request, response) => {
      listener(request, response);
      response.writeHead(403, { connection: 'close' }).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  const proxy = false;
  test.each([
    ['axios, auth', (host: string) => axios(`http://${host}`, { proxy, auth: { username: 'shop', password: SECRET } })],
    ['axios, URL', (host: string) => axios(`http://shop:${SECRET}@${host}/?api_key=${SECRET}`, { proxy })],
    ['axios, JSON', (host: string) => axios.post(`http://${host}`, { user: { password: SECRET } }, { proxy })],
    ['axios, form', (host: string) => axios.post(`http://${host}`, new URLSearchParams({ pwd: SECRET }), { proxy })],
    ['got', (host: string) => got(`http://shop:${SECRET}@${host}/?jwt=${SECRET}`, { retry: { limit: 0 } })],
    ['fetch', (host: string) => fetch(`http://shop:${SECRET}@${host}/`)],
  ])('the error of %s is short, and holds no password, nor do its parts', async (_, call) => {
    const error = await call(await serve()).catch((thrown) => thrown);
    const line = JSON.stringify(logged(error));
    const parts = JSON.stringify(logged({ request: error.request, response: error.response }));
    expect(line).toMatch(/403|credentials/);
    expect(line.length).toBeLessThan(5000);
    expect(parts.length).toBeLessThan(5000);
    for (const secret of [SECRET, BASIC]) expect(line + parts).not.toContain(secret);
  });

  test("a server's request, response and socket are summarised, as are fetch's", async () => {
    let seen: any;
    const host = await serve((req, res) => {
      seen = logged({ req, res, socket: req.socket });
    });
    const response = await fetch(`http://${host}/cart?token=t`, { headers: { cookie: 'a=b' } });
    expect(seen.req.props).toMatchObject({ url: '/cart?token=[redacted]', headers: { cookie: '[redacted]' } });
    expect(seen.res.props).toEqual({ statusCode: 200 });
    expect(seen.socket.props).toMatchObject({ remoteAddress: '127.0.0.1' });
    expect(JSON.stringify(seen).length).toBeLessThan(1000);
    expect(logged(response)).toMatchObject({ status: 403, url: `http://${host}/cart?token=[redacted]` });
  });

  test("the app's own class of the same name is not", () => {
    class Agent extends EventEmitter {
      goal = { find: 'tea' };
    }
    expect(logged({ agent: new Agent() }).agent.props.goal).toEqual({ find: 'tea' });
  });
});

describe('secrets', () => {
  test('counts and flags stay', () => {
    const open = {
      ...{ total_tokens: 5678, maxTokens: 10, token_count: 3, passwordLength: 12, hasPassword: true, auth: false },
      ...{ tokens: { input: 1, output: 2 }, prompt_tokens_details: { cached_tokens: 0 } },
      ...{ author: 'ada', authMethod: 'sso' },
    };
    expect(logged(open)).toEqual(open);
  });

  test.each([
    { token: 123456, password: 1234, inputToken: 1, credentials: 5, auth: 'a:b', basicAuth: 'x', pwd: 'x', idJwt: 'x' },
    { tokens: [123456], total_tokens: 'abc', refresh_tokens: { sms: 123456 }, cookies: { input: 'a' } },
  ])('what only looks like one does not (%#)', (secrets) => {
    expect(new Set(Object.values(logged(secrets)))).toEqual(new Set(['[redacted]']));
  });

  test("a name of the user's own hides flags and counts too", () => {
    const redact = [...DEFAULT_REDACT, 'pregnant', /^debt/];
    expect(logged({ isPregnant: true, debtCount: 2, hasToken: true }, { redact })).toEqual({
      ...{ isPregnant: '[redacted]', debtCount: '[redacted]', hasToken: true },
    });
  });

  test.each([
    ['pgsql://ada:p@ss@db/shop', 'pgsql://ada:[redacted]@db/shop'],
    [
      'GET https://a.example/?q=1&token=t#sig=s failed',
      'GET https://a.example/?q=1&token=[redacted]#sig=[redacted] failed',
    ],
    ['/in?next=%2Freset%3Ftoken%3Dt&b=1', '/in?next=[redacted]&b=1'],
    ['password=pw&user=ada', 'password=[redacted]&user=ada'],
    ['{"a":"b","password": "p\\"w","max_tokens":5}', '{"a":"b","password": "[redacted]","max_tokens":5}'],
    ['see http://a.example:80 or ada@b.example, where token = 1', undefined],
  ])('in the text %s', (text, shown = text) => {
    expect(logged({ text }).text).toBe(shown);
    expect(logged(new Error(text)).error).toMatchObject({ message: shown });
    expect(logged({ text }, { redact: [] }).text).toBe(text);
  });

  test('a cut does not uncover one', () => {
    expect(logged({ url: `http://ada:hunter2@db/${'x'.repeat(5000)}` }, { maxData: 14 }).url.value).toBe(
      'http://ada:[re',
    );
  });
});
