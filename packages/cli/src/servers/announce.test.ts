import { afterEach, expect, test, vi } from 'vitest';
import { announcement } from './announce.ts';

afterEach(() => vi.unstubAllEnvs());

const at = (address: string) => ({ address, family: '', port: 3000 });

test.each([
  [at('::'), false, 'profiles are at http://localhost:3000/_splitwatch/'],
  [at('127.0.0.2'), false, 'profiles are at http://127.0.0.2:3000/_splitwatch/'],
  [at('192.0.2.5'), false, 'access will be refused, since 192.0.2.5 is not a loopback address'],
  [at('2001:db8::5'), true, 'log in at http://[2001:db8::5]:3000/_splitwatch/login'],
  ['/run/app.sock', false, 'access will be refused, since /run/app.sock is a socket'],
  ['/run/app.sock', true, 'log in at /_splitwatch/login'],
])('for %o, with a secret: %s', (address, hasSecret, words) => {
  expect(announcement(address, false, hasSecret)[0]).toContain(words);
});

test('with a secret, neither production nor a container gets a warning', () => {
  vi.stubEnv('NODE_ENV', 'production').stubEnv('container', 'podman');
  expect(announcement(at('0.0.0.0'), true, true)).toEqual([
    'log in at https://localhost:3000/_splitwatch/login to see profiles',
  ]);
});
