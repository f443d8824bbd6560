import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { mapStackText } from './map-stack-text.ts';

test('stacks of one length keep their own frames and messages, however often they are mapped', () => {
  const outfile = join(tempDir(), 'out.js');
  const contents = `\n\n${Array.from({ length: 9 }, (_, n) => `step(${n});`).join('\n\n')}`;
  buildSync({ stdin: { contents, sourcefile: 'app.ts' }, outfile, sourcemap: true });
  for (const message of ['a', 'b\nc']) {
    for (const line of [1, 1, 2, 3, 4, 5, 6, 5, 1]) {
      expect(mapStackText(`Error: ${message}\n    at f (${outfile}:${line}:1)`)).toMatch(
        new RegExp(`^Error: ${message}\n {4}at f \\(.*app\\.ts:${line * 2 + 1}:1\\)$`),
      );
    }
  }
});
