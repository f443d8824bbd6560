import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandName } from './redis-command.ts';

test.each<[unknown[], string | undefined]>([
  [['get', 'user:17:cart'], 'GET user:*:cart'],
  [['HSET', 'app:v2:{user_17}:lastSeen', 'field', 'value'], 'HSET app:v2:{user_*}:lastSeen'],
  [['SET', 'sess:Zk3-aQx9PwLm', 'value'], 'SET sess:*'],
  [['GET', 'login:ann@example.com:10.0.0.1'], 'GET login:*'],
  [['GET', 'page:/search?q=some words'], 'GET page:/*'],
  [['GET', 'etag:deadbeefcafe'], 'GET etag:*'],
  [['GET', Buffer.from('binary')], 'GET *'],
  [['EVALSHA', 'abc', '1', 'lock:9', 'value'], 'EVALSHA lock:*'],
  [['EVAL', 'return 1', 0, 'value'], 'EVAL'],
  [['XREADGROUP', 'GROUP', 'g', 'c', 'streams', 'orders', '>'], 'XREADGROUP orders'],
  [['MEMORY', 'USAGE', 'big'], 'MEMORY big'],
  [['ECHO', 'value'], 'ECHO'],
  [['DBSIZE'], 'DBSIZE'],
  [['auth', 'password'], undefined],
])('%j is named %s', ([command, ...args], name) => expect(commandName(command, args)).toBe(name));

test('the ids in a key never change its name', () => {
  const id = fc.oneof(
    fc.uuid(),
    fc.ulid(),
    fc.nat().map(String),
    fc.emailAddress().filter((text) => !/[/|{}?]/.test(text)),
  );
  fc.assert(fc.property(id, (given) => commandName('GET', [`user:${given}:cart`]) === 'GET user:*:cart'));
});
