import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ConnectionString } from './connection-string.ts';

test.each([
  ['file:///var/log/app.log', 'linux', '/var/log/app.log'],
  ['file:/var/log/app.log', 'linux', '/var/log/app.log'],
  ['file://localhost/var/log/app.log', 'linux', '/var/log/app.log'],
  ['file:logs/app.log', 'linux', 'logs/app.log'],
  ['file://./logs/app.log', 'linux', './logs/app.log'],
  ['file://../App.log', 'linux', '../App.log'],
  ['file://Logs/app.log', 'linux', 'Logs/app.log'],
  ['FILE:///my%20logs/a+b%23%3F%25é.log?format=tsv', 'linux', '/my logs/a+b#?%é.log'],
  ['file:///C:/logs/app.log', 'win32', 'C:/logs/app.log'],
  ['file://C:\\logs\\app.log', 'win32', 'C:\\logs\\app.log'],
  ['file://C:/logs/a@b.log', 'win32', 'C:/logs/a@b.log'],
  ['file:C:\\logs\\app.log', 'win32', 'C:\\logs\\app.log'],
  ['file:\\\\server\\share\\app.log', 'win32', '\\\\server\\share\\app.log'],
  ['file://server/share/app.log', 'win32', '//server/share/app.log'],
  ['file://./logs/app.log', 'win32', './logs/app.log'],
] as const)('%s on %s is the path %s', (url, platform, path) => {
  expect(new ConnectionString(url).path(platform === 'win32')).toBe(path);
});

test('a drive letter is refused where there are no drives', () => {
  expect(() => new ConnectionString('file:///C:/logs/app.log').path(false)).toThrow('is a Windows path');
});

test('what pathToFileURL makes is read back', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a %#?&=+é😀@') });
  fc.assert(
    fc.property(name, (text) => {
      expect(new ConnectionString(pathToFileURL(`/logs/${text}.log`)).path()).toBe(`/logs/${text}.log`);
    }),
  );
});

test('any encoded user, password, database and parameter is read back', () => {
  const part = fc.string({ unit: 'grapheme', minLength: 1 }).map((text) => `x${text}`);
  fc.assert(
    fc.property(fc.tuple(part, part, part, part), (parts) => {
      const [user, password, path, value] = parts.map(encodeURIComponent);
      const url = new ConnectionString(
        String(new ConnectionString(`pgsql://${user}:${password}@[::1]:7/${path}?a=${value}`)),
      );
      expect(url.server()).toEqual({ host: '::1', port: 7, user: parts[0], password: parts[1], path: parts[2] });
      expect(url.take('a')).toBe(parts[3]);
    }),
  );
});

test('a password that was not encoded is either read whole or refused, and never shown', () => {
  const marks = fc.string({ unit: fc.constantFrom(...'/?#%@:&= \\1'), maxLength: 3 });
  fc.assert(
    fc.property(marks, marks, (before, after) => {
      const password = `${before}hunter${after}`;
      let read: string | undefined;
      try {
        const url = new ConnectionString(`pgsql://app:${password}@db.example/shop`);
        url.options({});
        read = url.server(1).password;
      } catch (error) {
        expect((error as Error).message).not.toContain('hunter');
        return;
      }
      expect(read).toBe(decodeURIComponent(password));
    }),
    { numRuns: 2000 },
  );
});
