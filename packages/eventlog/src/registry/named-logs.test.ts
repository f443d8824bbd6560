import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { runScript } from '@splitwatch/test-support/child';
import { freePort } from '@splitwatch/test-support/programs';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DatabaseWriter, type Destination } from '../index.ts';
import type { EventLogOptions } from '../log/log-options.ts';
import { MemoryWriter } from '../writers/memory-writer.ts';
import { EventLog } from './event-log.ts';

function register(destination: Destination, options?: EventLogOptions): EventLog {
  const log = EventLog.register('test', destination, options);
  onTestFinished(() => log.close());
  return log;
}

const messages = (log: EventLog): string[] => (log.writers[0] as MemoryWriter).entries.map((entry) => entry.message);

test('a registered log is found by name, and an unknown name lists the known', () => {
  const log = register('memory:');
  expect(EventLog.getInstance('test')).toBe(log);
  expect(() => EventLog.getInstance('tset')).toThrow(
    'No log is registered as "tset". The known logs are: default, test.',
  );
});

test('a name is taken until its log is closed, but the same string gives the same log', async () => {
  const log = register('memory:');
  expect(register('memory:')).toBe(log);
  await log.child().close();
  expect(() => register('memory:?maxEntries=1')).toThrow('already registered');
  await log.close();
  expect(EventLog.getInstance('test')).toBe(log);
  expect(register('memory:?maxEntries=1')).not.toBe(log);
});

test('a second copy of splitwatch shares names and schemes', async () => {
  const log = register('memory:');
  EventLog.registerScheme('shared', () => new MemoryWriter());
  vi.resetModules();
  const other = await import('../index.ts');
  expect(other.EventLog).not.toBe(EventLog);
  expect(other.EventLog.getInstance('test')).toBe(log);
  expect(other.EventLog.register('other', 'shared:').writers[0]).toBeInstanceOf(MemoryWriter);
});

test.each(['minLevel=WARN', 'level=25', 'minLevel=slow'])(
  "%s sets the log's own threshold, over the option",
  (query) => {
    const log = register(`memory://?${query}`, { level: 'debug', levels: { slow: 30 }, source: 'shop' });
    log.info('dropped');
    log.warning('kept');
    log.level = 'info';
    log.info('kept now');
    expect([log.source, messages(log)]).toEqual(['shop', ['kept', 'kept now']]);
  },
);

test.each(['pgsql', 'postgres', 'postgresql', 'mysql', 'mariadb'])('for %s, level names a column', async (scheme) => {
  const log = register(`${scheme}://app@127.0.0.1:${await freePort()}/shop?level=error`);
  expect(log.level).toBe('debug');
  expect(log.writers[0]).toBeInstanceOf(DatabaseWriter);
});

test('a file takes its format, mode and sizes from the string', async () => {
  const folder = tempDir();
  const log = register(`file://${folder}/my%20logs/app.log?format=tsv&mode=0640&maxSize=1KB&maxFiles=2&buffered=false`);
  for (let index = 0; index < 100; index++) log.error(`entry ${index}`);
  const path = join(folder, 'my logs', 'app.log');
  expect(readdirSync(join(folder, 'my logs')).sort()).toEqual(['app.log', 'app.log.1']);
  expect(readFileSync(path, 'utf8')).toContain('\terror\tentry 99\t');
  expect(statSync(path).mode & 0o777).toBe(0o640);
});

test('the default log writes to the console until it is registered, and then follows', async () => {
  const cwd = tempDir();
  const finished = await runScript(
    `import { EventLog } from 'splitwatch/eventlog';
    const early = EventLog.getInstance().child({ source: 'early' });
    early.info('before');
    EventLog.register('default', 'file:logs/app.log?minLevel=info');
    early.debug('too mild');
    early.info('after');
    EventLog.getInstance().info('later');
    EventLog.register('err', 'console://stderr?format=json').info('aside');`,
    { cwd, env: { NO_COLOR: '1' } },
  );
  expect(finished.stdout).toMatch(/^[^\n]*before\n$/);
  expect(JSON.parse(finished.stderr).msg).toBe('aside');
  expect(readFileSync(join(cwd, 'logs/app.log'), 'utf8').match(/(?<="msg":")[^"]+/g)).toEqual(['after', 'later']);
});

test("a scheme of one's own gets the URL, and a writer can stand in for a string", async () => {
  const seen: string[] = [];
  EventLog.registerScheme('Kafka', (url) => {
    seen.push(url.href);
    return new MemoryWriter();
  });
  const log = register('kafka://broker:9092/events?acks=all&minLevel=error');
  expect([seen, log.level]).toEqual([['kafka://broker:9092/events?acks=all'], 'error']);
  await log.close();
  const writer = new MemoryWriter();
  expect(register(writer).writers).toEqual([writer]);
});

test('a bad scheme or factory throws', () => {
  expect(() => EventLog.registerScheme('kafka:', () => new MemoryWriter())).toThrow('such as "kafka"');
  EventLog.registerScheme('empty', () => undefined as never);
  expect(() => register('empty:')).toThrow('must return an object with a write(entry) method');
});

test.each([
  ['oracle://app:hunter2@HOST/db', /Unknown scheme "oracle".* file, console, memory, pgsql/],
  ['/var/log/app.log', /starts with a scheme/],
  ['pgsql://app:hunter2@HOST/db?tabel=x', /unknown parameter "tabel".* table, messageField/],
  ['pgsql://app@HOST/db?passwd=hunter2', /unknown parameter "passwd"/],
  ['pgsql://app:hunter2@HOST/db?maxRows=many', /"maxRows" accepts a whole number/],
  ['pgsql://app:hunter2@HOST/db?minLevel=loud', /"minLevel" accepts a level/],
  ['pgsql://app:hunter2@HOST/db?msg=a&messageField=b', /given twice/],
  ['pgsql://app:hunter2@HOST/db?msg=module', /same column, "module"/],
  ['pgsql://app:hunter2@HOST/db?table=', /"table" accepts a name/],
  ['pgsql://app:hunter2@HOST', /the database is missing/],
  ['pgsql://app:hunter2@127.0.0.1:99999/db', /not a valid URL/],
  ['mysql://app:hunter2%@HOST/db', /the password has a broken percent-encoding/],
  ['mysql://app:hunter2@HOST/db?fallback=nope://a:hunter2@b', /parameter "fallback": Unknown scheme "nope"/],
  ['smtp://app:hunter2@HOST', /"to" accepts one or more mail addresses/],
  ['syslog://HOST?facility=local9', /"facility" accepts 'kern'/],
  ['syslog://HOST?maxSize=1MB', /over UDP at most 65507/],
  ['syslog+tcp://HOST?protocol=udp', /"protocol" says udp/],
  ['syslog://HOST/app', /takes no path/],
  ['tcp://127.0.0.1', /needs a port/],
  ['file://', /the path is missing/],
  ['file://app:hunter2@HOST/app.log', /no user or password/],
  ['file://DIR/', /names a folder/],
  ['file://DIR/a%00b', /NUL/],
  ['file://DIR/a#1.log', /%23/],
  ['file://DIR/a.log?maxSize=10XB', /"maxSize" accepts a number of bytes/],
  ['file://DIR/a.log?format=yaml', /"format" accepts 'json'/],
  ['file://DIR/a.log?mode=999', /"mode" accepts permissions in octal/],
  ['file://DIR/a.log?level=info&minLevel=info', /not both/],
  ['console://printer', /stdout or stderr/],
])('%s throws at once, naming the mistake and no password', async (pattern, message) => {
  const folder = tempDir();
  const url = pattern.replace('HOST', `127.0.0.1:${await freePort()}`).replace('DIR', folder);
  const error = await (async () => EventLog.register('bad', url))().catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(inspect(error)).not.toContain('hunter2');
  expect(() => EventLog.getInstance('bad')).toThrow('No log is registered');
  expect(readdirSync(folder)).toEqual([]);
});
