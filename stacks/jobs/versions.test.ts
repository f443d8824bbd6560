import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');
const versionOf = (copy: string): string => JSON.parse(read(`node_modules/${copy}/package.json`)).version;

test.each(['bullmq', 'socket.io', 'ws'])('the docs name the versions of %s that are tested', (name) => {
  const range = `${versionOf(`${name}-oldest`)} to ${Number.parseInt(versionOf(name), 10)}.x`;
  expect(read('../../docs/jobs.md')).toContain(`| \`${name}\` | ${range} |`);
});
