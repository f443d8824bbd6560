import fs from 'node:fs';
import { tolerating } from '@splitwatch/runtime';
import type { Layout } from './layout.ts';
import type { LiveFile } from './live-file.ts';

function endsTorn(file: LiveFile): boolean {
  if (!file.regular || file.size === 0 || file.size === file.soundEnd) return false;
  if (/^\n?$/.test(file.read(file.size - 1, file.size))) return false;
  // It may be the middle of another process's write. An empty write waits for that one to finish.
  fs.writeSync(file.fd, '');
  return fs.fstatSync(file.fd).size === file.size;
}

/** One entry a line. The system keeps appends of different processes apart, so this needs no lock of its own. */
export const lineLayout: Layout = {
  terminator: '\n',
  overhead: 0,

  prepare(file) {
    if (!endsTorn(file)) return;
    file.write(Buffer.from('\n'), null);
    file.size++;
  },

  hasEntries: (file) => file.size > 0,

  append(file, batch, length) {
    const progress = { written: 0 };
    try {
      file.write(batch.bytes.subarray(0, length), null, progress);
      file.soundEnd = file.size + length;
      batch.bytes = batch.bytes.subarray(length);
    } catch (thrown) {
      const whole = batch.bytes.subarray(0, progress.written).lastIndexOf('\n') + 1;
      batch.bytes = batch.bytes.subarray(whole);
      // The half line is taken back, unless another process has written since.
      if (whole < progress.written && file.regular && fs.fstatSync(file.fd).size === file.size + progress.written) {
        tolerating(['EPERM'], () => fs.ftruncateSync(file.fd, file.size + whole));
      }
      throw thrown;
    }
  },
};
