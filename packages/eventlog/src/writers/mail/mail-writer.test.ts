import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { INSTALL_OPENSSL, makeCertificate, opensslPath } from '@splitwatch/test-support/certificate';
import { runScript } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import { tempDir } from '@splitwatch/test-support/temp';
import nodemailer from 'nodemailer';
import { expect, test, vi } from 'vitest';
import { MailWriter, type MailWriterOptions } from '../../index.ts';
import { EventLog } from '../../registry/event-log.ts';
import { logTo, numbered, PATIENT } from '../queue/fixtures/logging.ts';
import { startSmtp } from './fixtures/smtp-server.ts';

const to = 'ops@example.test';

function recording(options: MailWriterOptions = {}): { log: EventLog; sent: { subject: string; text: string }[] } {
  const sent: { subject: string; text: string }[] = [];
  const transport = { sendMail: async (mail: (typeof sent)[0]) => sent.push(mail) };
  return { log: logTo(new MailWriter({ transport, to, subject: '[shop]', ...options })).log, sent };
}

test('5,000 errors and then the end of the script: one prompt mail, one digest, and the process exits', async () => {
  const { address, mails } = await startSmtp();
  const finished = await runScript(`
    import { EventLog } from 'splitwatch/eventlog';
    const log = EventLog.register('mail', 'smtp://${address}?to=${to}&subject=shop&deadline=40000');
    for (let index = 0; index < 5000; index++) log.error('failure ' + index);`);
  expect(finished).toMatchObject({ code: 0, stderr: '' });
  expect(mails.map((mail) => mail.headers.subject)).toEqual([
    'shop error: failure 0',
    'shop 4999 entries, such as error: failure 1',
  ]);
  expect(mails[1]!.body).toContain('Not shown: 4899 entries.');
});

test('a subject holds no encoded word or direction override from a message', async () => {
  const { log, sent } = recording();
  log.error('no user =?utf-8?Q?kim?= \u202eada');
  await log.flush();
  expect(sent[0]!.subject).toBe('[shop] error: no user =\\u003futf-8?Q?kim?= \\u202eada');
});

test('the first goes at once, the next after the interval, and after a quiet time one goes at once again', async () => {
  fakeOurTimers();
  const { log, sent } = recording({ interval: 60_000 });
  log.error('first');
  await vi.advanceTimersByTimeAsync(1);
  expect(sent).toHaveLength(1);
  log.error('second');
  log.warning('too mild');
  log.critical('third');
  await vi.advanceTimersByTimeAsync(59_000);
  expect(sent).toHaveLength(1);
  await vi.advanceTimersByTimeAsync(62_000);
  log.error('fourth');
  await vi.advanceTimersByTimeAsync(1);
  expect(sent.map((mail) => mail.subject)).toEqual([
    '[shop] error: first',
    '[shop] 2 entries, such as critical: third',
    '[shop] error: fourth',
  ]);
});

test('a digest folds repeats, shows stacks and causes, and counts what found no room', async () => {
  const { log, sent } = recording({ maxQueue: 10 });
  log.error('first');
  await log.flush();
  log.alert('payment failed', new Error('declined', { cause: new Error('timed out') }));
  for (const attempt of numbered(12)) log.error('again', { attempt });
  await log.flush();
  const { text } = sent[1]!;
  expect(text).toMatch(/^10 entries \(alert: 1, error: 9\)/);
  expect(text).toMatch(/\n {4}Error: declined\n {8}at .*\n {4}Caused by: Error: timed out/s);
  expect(text).toMatch(/entry 0.*\n {2}9 times in all; the last:\n.*entry 8/);
  expect(text).toContain('not counted above: 3 entries');
});

test("a URL sets recipients, headers and the threshold, and a message's text makes no header", async () => {
  const { address, mails } = await startSmtp();
  const query = `to=a+b@example.test,${to}&from=app@example.test&header.X-Priority=1&minLevel=warning`;
  const log = EventLog.register('mail', `smtp://${address}?${query}`);
  await log.ready();
  log.failed_audit('a login');
  log.warning('disk 日本語\r\nBcc: other@example.test\r\n.\r\n');
  await log.close();
  expect(mails).toHaveLength(1);
  expect(mails[0]).toMatchObject({
    from: 'app@example.test',
    to: ['a+b@example.test', to],
    headers: { 'x-priority': '1', 'auto-submitted': 'auto-generated' },
    body: expect.stringContaining('disk 日本語\\r\\nBcc: other@example.test'),
  });
  expect(mails[0]!.headers).not.toHaveProperty('bcc');
});

test("the caller's own nodemailer transport works", async () => {
  const { address, mails } = await startSmtp();
  const { log } = logTo(new MailWriter({ transport: nodemailer.createTransport(`smtp://${address}`), to }));
  await log.ready();
  log.error('one');
  await log.flush();
  expect(mails).toMatchObject([{ from: to, body: expect.stringContaining('one') }]);
});

test('a temporary refusal is retried; a permanent one, even for one recipient, is reported', async () => {
  let tries = 0;
  const { address, mails } = await startSmtp({
    onRcptTo({ address }: any, _: unknown, done: (error?: object) => void) {
      const responseCode = address.startsWith('gone') ? 550 : tries++ === 0 ? 451 : undefined;
      done(responseCode && Object.assign(new Error('not here'), { responseCode }));
    },
  });
  const outcome = async (recipients: string[]): Promise<string[]> => {
    const writer = new MailWriter({ url: `smtp://${address}`, to: recipients });
    const { log, errors } = logTo(writer);
    log.error('one');
    await vi.waitUntil(() => writer.stats.queued === 0, PATIENT);
    await log.flush();
    return errors;
  };
  expect(await outcome([to])).toEqual([expect.stringContaining('will be retried')]);
  expect(await outcome(['gone@example.test'])).toEqual([expect.stringContaining('1 entry lost: refused')]);
  expect(await outcome([to, 'gone@example.test'])).toEqual([expect.stringContaining('refused the mail for gone@')]);
  expect(mails).toHaveLength(2);
});

test.each([
  ['is taken', to, [[to], ['grey@example.test']]],
  ['is refused for good', 'gone@example.test', [['grey@example.test']]],
])('a recipient who is put off gets the mail later, once, when another %s', async (_, other, envelopes) => {
  let tries = 0;
  const { address, mails } = await startSmtp({
    onRcptTo({ address }: any, _: unknown, done: (error?: object) => void) {
      const responseCode = address.startsWith('gone')
        ? 550
        : address.startsWith('grey') && tries++ < 2
          ? 450
          : undefined;
      done(responseCode && Object.assign(new Error('not now'), { responseCode }));
    },
  });
  const writer = new MailWriter({ url: `smtp://${address}`, to: ['grey@example.test', other] });
  logTo(writer).log.error('one');
  await vi.waitUntil(() => writer.stats.queued === 0, PATIENT);
  expect(mails.map((mail) => mail.to)).toEqual(envelopes);
  expect(writer.stats).toMatchObject({ delivered: 1, lost: 0 });
});

test('requireTLS refuses a server without it', async () => {
  const { address } = await startSmtp();
  await expect(logTo(new MailWriter({ url: `smtp://${address}?requireTLS=true`, to })).log.ready()).rejects.toThrow(
    'STARTTLS',
  );
});

test('mistakes throw at once', () => {
  const transport = { sendMail: async () => {} };
  expect(() => new MailWriter({ transport })).toThrow('option "to" accepts one or more mail addresses');
  expect(() => new MailWriter({ to })).toThrow('either the option "url" or the option "transport"');
  expect(() => new MailWriter({ transport, to, headers: { 'X-A': 'a\r\nBcc: b' } })).toThrow('"headers"');
  expect(() => new MailWriter({ transport, to, requireTLS: true })).toThrow('"requireTLS" goes with "url"');
});

describeWith('mail over TLS', opensslPath, INSTALL_OPENSSL, () => {
  test.each(['smtps', 'smtp'])('%s checks the certificate and logs in, and shows no password', async (scheme) => {
    const certificate = makeCertificate();
    const ca = join(tempDir(), 'ca.pem');
    writeFileSync(ca, certificate.cert);
    const { address, mails } = await startSmtp({
      ...certificate,
      secure: scheme === 'smtps',
      disabledCommands: [],
      onAuth: ({ username, password }: any, _: unknown, done: (error: unknown, result?: object) => void) =>
        password === 'p@ss/1' ? done(null, { user: username }) : done(new Error(`${password} is wrong`)),
    });
    const open = (password: string, options: MailWriterOptions): EventLog =>
      logTo(new MailWriter({ url: `${scheme}://app%40example.test:${password}@${address}`, to, ...options })).log;
    await expect(open('p%40ss%2F1', {}).ready()).rejects.toThrow(/self.signed/);
    const failure = await open('hunter2', { ca }).ready().catch(inspect);
    expect(failure).toContain('[redacted] is wrong');
    expect(failure).not.toContain('hunter2');
    const log = open('p%40ss%2F1', { ca });
    log.error('one');
    await log.flush();
    expect(mails).toMatchObject([{ from: 'app@example.test', secure: true }]);
  });
});
