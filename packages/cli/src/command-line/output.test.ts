import { Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Output } from './output.ts';

test('pieces are taken no faster than the reader takes them', async () => {
  let made = 0;
  let taken = 0;
  let mostAhead = 0;
  function* pieces(): Generator<string> {
    for (; made < 2_000_000; made += 1000) {
      mostAhead = Math.max(mostAhead, made - taken);
      yield 'x'.repeat(1000);
    }
  }
  const reader = new Writable({
    async write(chunk, _, done) {
      await turn();
      taken += chunk.length;
      done();
    },
  });
  await new Output(reader as NodeJS.WriteStream).write(pieces());
  expect(taken).toBe(2_000_000);
  expect(mostAhead).toBeLessThan(200_000);
});
