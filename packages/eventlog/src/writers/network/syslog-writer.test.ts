import { runScript } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_RSYSLOG, rsyslogPath, type SyslogRecord, startRsyslog } from '@splitwatch/test-support/rsyslog';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { SyslogWriter, type SyslogWriterOptions } from '../../index.ts';
import type { EventLog } from '../../registry/event-log.ts';
import { logTo, numbered, PATIENT, TIME } from '../queue/fixtures/logging.ts';

describeWith('rsyslog', rsyslogPath, INSTALL_RSYSLOG, () => {
  let server: Awaited<ReturnType<typeof startRsyslog>>;
  let hosts = 0;
  beforeAll(async () => {
    server = await startRsyslog();
  });
  afterAll(() => server?.stop());

  async function from(hostname: string, count: number): Promise<SyslogRecord[]> {
    const records = (): SyslogRecord[] => server.received().filter((record) => record.hostname === hostname);
    await vi.waitUntil(() => records().length >= count, PATIENT);
    return records();
  }

  /** Each log has a host name of its own, by which its messages are found. */
  function open(options: Partial<SyslogWriterOptions>): {
    log: EventLog;
    errors: string[];
    received(count: number): Promise<SyslogRecord[]>;
  } {
    const hostname = `host${hosts++}`;
    const writer = new SyslogWriter({ url: server.url, hostname, ...options });
    return {
      ...logTo(writer, { clock: () => TIME, levels: { sql: 90, slow: 30 } }),
      received: (count) => from(hostname, count),
    };
  }

  describe.each(['udp', 'tcp'] as const)('over %s', (protocol) => {
    test('rsyslog reads each field of the header', async () => {
      const { log, received } = open({ protocol, facility: 'local3' });
      await log.ready();
      log.warning('added', { source: 'my shop é', category: 'cart', user: 25 });
      expect(await received(1)).toMatchObject([
        {
          input: `im${protocol}`,
          version: '1',
          facility: 'local3',
          severity: '4',
          time: '2026-03-17T03:58:42.120Z',
          app: 'my_shop__',
          pid: String(process.pid),
          id: 'cart',
          data: '-',
          text: 'added {"user":25}',
        },
      ]);
    });

    test('each level has its severity', async () => {
      const severities = {
        debug: 7,
        sql: 7,
        info: 6,
        success_audit: 6,
        failed_audit: 6,
        notice: 5,
        slow: 5,
        warning: 4,
        error: 3,
        critical: 2,
        alert: 1,
        emergency: 0,
      };
      const { log, received } = open({ protocol });
      for (const level of Object.keys(severities)) log.log(level, level);
      expect(Object.fromEntries((await received(12)).map(({ text, severity }) => [text, Number(severity)]))).toEqual(
        severities,
      );
    });

    test('a multi-line message stays one message', async () => {
      const { log, received } = open({ protocol });
      log.info('one\n<0>1 two\r\n12 three');
      log.info('next');
      expect((await received(2)).map(({ text }) => text)).toEqual(['one\n<0>1 two\r\n12 three', 'next']);
    });

    test('the first cut is reported, and a message that fits is not', async () => {
      const { log, errors, received } = open({ protocol });
      log.info('x'.repeat(1900));
      await log.flush();
      expect(errors).toEqual([]);
      for (const length of [9000, 12_000]) log.info('x'.repeat(length));
      expect(await received(3)).toHaveLength(3);
      expect(errors).toEqual([expect.stringMatching(`cut at ${protocol === 'udp' ? 2048 : 8096} bytes.*"maxSize"`)]);
    });

    test('entries queued while the server restarts arrive afterwards', async () => {
      const { log, errors, received } = open({ protocol });
      await server.restart(async () => {
        for (const text of numbered(5)) log.info(text);
        await vi.waitUntil(() => errors.length > 0, PATIENT);
      });
      await log.flush();
      expect((await received(5)).map(({ text }) => text)).toEqual(numbered(5));
    });

    test('a script that just ends delivers all, and exits', async () => {
      const finished = await runScript(`
        import { EventLog } from 'splitwatch/eventlog';
        const log = EventLog.register('sys', 'syslog+${protocol}://127.0.0.1:${server.port}?hostname=${protocol}&deadline=40000');
        for (let index = 0; index < 100; index++) log.info('entry ' + index);`);
      expect(finished).toMatchObject({ code: 0, stderr: '' });
      expect((await from(protocol, 100)).map(({ text }) => text).sort()).toEqual(numbered(100).sort());
    });
  });

  test('70 KB over UDP is cut at a character boundary', async () => {
    const { log, received } = open({ protocol: 'udp' });
    for (const pad of ['', 'a', 'ab', 'abc']) log.info(pad + '😀'.repeat(18_000));
    for (const { text } of await received(4)) {
      expect(text).toMatch(/^\ufeff[abc]*😀{400,}\.\.\.$/u);
      expect(Buffer.byteLength(text)).toBeLessThan(2048);
    }
  });

  test("by default, a long message is one record under rsyslog's own size limit", async () => {
    const stock = await startRsyslog({ stockSizeLimit: true });
    onTestFinished(() => stock.stop());
    const { log } = logTo(new SyslogWriter({ url: stock.url, protocol: 'tcp', hostname: 'web1' }));
    log.info('x'.repeat(9000));
    log.info('next');
    await vi.waitUntil(() => stock.received().at(-1)?.text === 'next', PATIENT);
    expect(stock.received().map(({ hostname, text }) => [hostname, text.slice(-4)])).toEqual([
      ['web1', 'x...'],
      ['web1', 'next'],
    ]);
  });

  test('70 KB over TCP arrives whole, counted in bytes', async () => {
    const { log, received } = open({ protocol: 'tcp', bom: false, maxSize: '128KB' });
    const long = '日本語😀\n.'.repeat(4800);
    log.info(long);
    log.info('next');
    expect((await received(2)).map(({ text }) => text)).toEqual([long, 'next']);
  });

  test('structured data is escaped, and gives way when it would crowd out the message', async () => {
    const { log, received } = open({ structuredDataId: 'shop@32473', appName: 'app' });
    log.info('added', { 'a b="]': 'x"]\\', items: [1] });
    log.info('large', { body: 'x'.repeat(1500) });
    expect(await received(2)).toMatchObject([
      {
        app: 'app',
        text: 'added',
        data: '[shop@32473 level="info" source="default" a_b___="x\\"\\]\\\\" items="[1\\]"]',
      },
      { data: '-', text: expect.stringMatching(/^large \{"body":"x{1500}"\}$/) },
    ]);
  });

  test('a format makes the text', async () => {
    const { log, received } = open({ format: 'json' });
    log.info('added');
    expect(JSON.parse((await received(1))[0]!.text)).toMatchObject({ level: 'info', msg: 'added' });
  });
});
