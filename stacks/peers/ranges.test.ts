import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const { dependencies } = read('package.json');
// The tests of splitwatch/otel run on the OpenTelemetry API.
const peers = Object.entries<string>(read('../../package.json').peerDependencies).filter(
  ([name]) => !name.startsWith('@opentelemetry/'),
);

test.each(peers)('the old %s here is the first version of %s, and a newer one is here too', (name, range) => {
  const [major, minor = 0, patch = 0] = /[\d.]+/.exec(range)![0].split('.');
  expect(dependencies[`${name}-old`]).toBe(`npm:${name}@${major}.${minor}.${patch}`);
  expect(dependencies[`${name}-new`]).toMatch(`npm:${name}@`);
});
