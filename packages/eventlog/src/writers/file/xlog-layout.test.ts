import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { findProgram } from '@splitwatch/test-support/programs';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { entry } from '../../formats/fixtures/entries.ts';
import { readAll } from '../../readers/fixtures/read-all.ts';
import { FileWriter } from './file-writer.ts';

const schema = fileURLToPath(new URL('../../../xlog.xsd', import.meta.url));
const validate = (...paths: string[]) =>
  execFileSync('xmllint', ['--noout', '--schema', schema, ...paths], { stdio: 'pipe' });

async function run(path: string, messages: string[], options = {}): Promise<void> {
  const writer = new FileWriter({ path, format: 'xlog', src: 'app.ts', ...options });
  for (const message of messages) writer.write(entry({ message }));
  await writer.close();
}

test('a file that is not xlog is refused and left as it is', async () => {
  const path = join(tempDir(), 'app.xml');
  fs.writeFileSync(path, '<notes/>');
  await expect(run(path, [])).rejects.toThrow('something other than an xlog document');
  expect(fs.readFileSync(path, 'utf8')).toBe('<notes/>');
});

describeWith('xlog files', findProgram('xmllint'), 'apt-get install libxml2-utils', () => {
  test('each flush appends one report to a valid document', async () => {
    const path = join(tempDir(), 'app.xml');
    for (const messages of [[], ['a', 'b'], [], ['c']]) {
      await run(path, messages, { stylesheet: 'xlog.xsl' });
      validate(path);
    }
    const text = fs.readFileSync(path, 'utf8');
    expect(text.match(/<xlog:report date="[\d@:-]{19}" stamp="\d+\.\d{6}" src="app.ts">/g)).toHaveLength(2);
    expect(text).toContain('<?xml-stylesheet type="text/xsl" href="xlog.xsl"?>');
  });

  test('an end torn at any byte is repaired without losing a whole entry', async () => {
    const folder = tempDir();
    const whole = join(folder, 'whole');
    await run(whole, ['é1', 'é2']);
    await run(whole, ['é3']);
    const bytes = fs.readFileSync(whole);
    const paths = [];
    for (let length = 0; length < bytes.length; length++) {
      const path = join(folder, `torn${length}`);
      const torn = bytes.subarray(0, length);
      fs.writeFileSync(path, torn);
      await run(path, ['new']);
      const kept = ['é1', 'é2', 'é3'].slice(0, torn.toString().split('</xlog:entry>').length - 1);
      expect(await readAll(path)).toMatchObject({ messages: [...kept, 'new'], bad: [] });
      paths.push(path);
    }
    validate(...paths);
  });

  test('a torn entry that is longer than one look back is removed too', async () => {
    const path = join(tempDir(), 'app.xml');
    await run(path, ['a', 'x'.repeat(200_000)]);
    fs.truncateSync(path, 190_000);
    await run(path, []);
    validate(path);
    expect((await readAll(path)).messages).toEqual(['a']);
    expect(fs.readFileSync(path, 'utf8')).toContain('half written');
  });
});
