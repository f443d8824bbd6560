import { existsSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_RSYSLOG, rsyslogPath, startRsyslog } from '@splitwatch/test-support/rsyslog';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { syslogMessage } from '../../writers/network/syslog-message.ts';
import { readAll, readText } from '../fixtures/read-all.ts';

const QUIET = { year: 2026, onWarning: () => {} };

describeWith('rsyslog', rsyslogPath, INSTALL_RSYSLOG, () => {
  test.each([
    ['RSYSLOG_TraditionalFileFormat', 'info info warning', 1],
    ['RSYSLOG_FileFormat', 'info info warning', 1],
    ['RSYSLOG_SyslogProtocol23Format', 'error critical warning', 0],
  ])('its file in %s is read', async (template, levels, warningCount) => {
    const server = await startRsyslog({ template });
    onTestFinished(() => server.stop());
    const sent = [
      '<11>1 2026-03-03T09:15:01Z web1 shop 412 - - payment timed out (order: 7) C:\\new',
      '<2>Mar  3 09:15:02 web1 kernel: {1}[Hardware Error]: é',
      '<20>Mar  3 09:15:03 mx.shop.test postfix/smtpd[9]: warning: no\tname',
    ];
    connect(Number(new URL(server.url).port), '127.0.0.1').end(`${sent.join('\n')}\n`);
    await vi.waitUntil(() => existsSync(server.file) && readFileSync(server.file, 'utf8').endsWith('name\n'), 10_000);

    const warnings: string[] = [];
    const { entries, bad } = await readAll(server.file, { year: 2026, onWarning: (text) => warnings.push(text) });
    expect([bad, warnings.length, entries.map(({ level }) => level).join(' ')]).toEqual([[], warningCount, levels]);
    expect(entries.map(({ source, message, attributes }) => [source, message.trim(), attributes])).toEqual([
      ['shop', 'payment timed out (order: 7) C:\\new', { hostname: 'web1', pid: 412 }],
      ['kernel', '{1}[Hardware Error]: é', { hostname: 'web1' }],
      [expect.stringMatching(/^postfix/), 'warning: no\tname', { hostname: 'mx.shop.test', pid: 9 }],
    ]);
    expect(entries[0].time).toBe(Date.UTC(2026, 2, 3, 9, 15, 1));
  });
});

test("a file that mixes the daemon's lines, an app's JSON and journalctl's notes loses none", async () => {
  const lines = [
    '-- Journal begins at Tue 2026-03-03 09:00:00 UTC. --',
    'Mar  3 09:15:00 web1 last message repeated 3 times',
    'Mar 03 09:15:01 web1 (systemd)[1]: [Error] in a unit',
    'Mar  3 09:15:02 web1 node[7]: {"level":40,"msg":"slow"}',
    'Mar  3 09:15:03 web1 node[7]: {"cart":[]}',
    'Mar  3 09:15:04 ::1 daemon.crit crond[2]: failed',
    'Mar  3 09:15:05 web1 shop:',
  ];
  const { entries, bad } = await readText(lines.join('\n'), QUIET);
  expect(bad).toEqual([]);
  expect(entries.map(({ level, source, message }) => `${level} ${source} ${message}`)).toEqual([
    `info default ${lines[0]}`,
    'info default last message repeated 3 times',
    'error (systemd) [Error] in a unit',
    'warning default slow',
    'info node {"cart":[]}',
    'critical crond failed',
    'info shop ',
  ]);
});

test.each(['[Tue Mar 03 09:15:04 2026] [error] upstream timed out', '2026-03-03T09:15:04Z the upstream timed out'])(
  "another program's log is refused, with a list of what can be read: %s",
  async (line) => {
    await expect(readText(line)).rejects.toThrow(/or xlog format, nor one of syslog, pino, bunyan, winston or LogTape/);
  },
);

test("any text and attribute in the syslog writer's messages is read back", async () => {
  const settings = { facility: 1, hostname: 'web1', appName: undefined, format: undefined, bom: true, maxBytes: 8000 };
  const write = syslogMessage({ ...settings, structuredDataId: 'shop@32473', onCut() {} });
  const texts = fc.string({ unit: fc.constantFrom(...'a é"\\[]=-{:\t') });
  await fc.assert(
    fc.asyncProperty(texts, texts, async (message, note) => {
      const entry = {
        time: 1e12,
        level: 'error',
        rank: 10,
        source: 'shop',
        category: 'cart',
        message,
        attributes: { note },
      };
      expect(await readText(write(entry))).toMatchObject({ bad: [], entries: [entry] });
    }),
  );
});
