import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtPackage } from './support/built.ts';

test.each([
  ['index', 3],
  ['eventlog', 2],
  ['http', 5],
  ['fastify', 6],
])(
  'the entry point %s loads at most %i chunks',
  async (name, limit) => {
    const chunks = readFileSync(join(await builtPackage(), `${name}.js`), 'utf8').match(/"\.\/chunks\/\w+\.js"/g);
    expect(chunks?.length).toBeLessThanOrEqual(limit);
  },
  120_000,
);
