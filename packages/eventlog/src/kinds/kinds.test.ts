import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { AuditLog, HistoryLog, TraceLog } from '../index.ts';
import { EventLog } from '../registry/event-log.ts';
import { MemoryWriter } from '../writers/memory-writer.ts';
import { TIME } from '../writers/queue/fixtures/logging.ts';

test("a trace line has the context and the caller's place", async () => {
  const path = join(tempDir(), 'trace.log');
  const tracer = new TraceLog(`file:${path}?minLevel=info`, { clock: () => TIME });
  function addItem(): void {
    tracer.trace('too mild');
    tracer.trace('added', {}, 'info');
  }
  tracer.log.withContext({ client: '192.0.2.7', route: '/cart', user: 'ada', session: '9f2c' }, addItem);
  await tracer.close();
  expect(readFileSync(path, 'utf8')).toMatch(
    /^2026-03-17T03:58:42.120Z 1773719922 \[info\] added - 192.0.2.7 \/cart \S*kinds.test.ts:15 addItem user=ada session=9f2c\n$/,
  );
});

test('audit entries name the user in the message, and pass any threshold', () => {
  const memory = new MemoryWriter();
  const audit = new AuditLog(memory, { level: 'emergency', location: true });
  audit.log.withContext({ client: '192.0.2.7' }, () => {
    audit.loginFailed('ada" ok', 'wrong password', { password: 'hunter2' });
    audit.login({ id: 7, name: 'ada', passwordHash: 'abc' });
    audit.success('export', { rows: 3 });
    audit.failure('delete', new RangeError('not hers'));
    audit.logout();
  });
  audit.success('backup');
  expect(memory.entries.map(({ level, message }) => `${level}: ${message}`)).toEqual([
    'failed_audit: login failed for "ada\\" ok": wrong password',
    'success_audit: login succeeded for "ada"',
    'success_audit: export succeeded for "ada"',
    'failed_audit: delete failed for "ada": RangeError: not hers',
    'success_audit: logout succeeded for "ada"',
    'success_audit: backup succeeded',
  ]);
  expect(memory.entries[0]).toMatchObject({
    category: 'audit',
    location: { file: import.meta.filename },
    attributes: { client: '192.0.2.7', action: 'login', outcome: 'failure', reason: 'wrong password' },
  });
  expect(JSON.stringify(memory.entries.map((entry) => entry.attributes))).not.toMatch(/hunter2|"abc"/);
});

test('a failed login without a name is not put down to the current user', () => {
  const memory = new MemoryWriter();
  const audit = new AuditLog(memory);
  audit.log.withContext({ user: 'ada' }, () => audit.loginFailed(undefined));
  expect(memory.entries).toMatchObject([{ message: 'login failed', attributes: { user: null } }]);
});

test('history is plain sentences', async () => {
  const path = join(tempDir(), 'history.log');
  const history = new HistoryLog(`file:${path}`, { clock: () => TIME });
  history.log.withContext({ user: 'ada' }, () => history.record('Account kim was created', { id: 7 }));
  history.record('Prices were updated');
  await history.close();
  expect(readFileSync(path, 'utf8')).toBe(
    '2026-03-17 03:58:42 Account kim was created by ada\n2026-03-17 03:58:42 Prices were updated\n',
  );
});

test('kinds can share a log, which they leave open, and odd arguments never throw', async () => {
  const log = new EventLog();
  const memory = new MemoryWriter();
  log.addRule({ writer: memory });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const audit = new AuditLog(log);
  audit.failure(Symbol('x') as never, proxy, proxy);
  audit.login(proxy);
  await audit.close();
  new HistoryLog(log).record(proxy as never, proxy);
  new TraceLog(log).trace(proxy, proxy);
  expect(memory.entries.map((entry) => entry.category)).toEqual(['audit', 'audit', 'history', 'trace']);
  expect(() => new AuditLog(log, { level: 'info' })).toThrow('not a log');
});
