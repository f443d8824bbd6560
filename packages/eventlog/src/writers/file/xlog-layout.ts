import fs from 'node:fs';
import { preciseNow } from '@splitwatch/runtime';
import { DOCUMENT_END, documentStart, ENTRY_END, REPORT_END, reportStart } from '../../formats/xlog.ts';
import { XLOG_NAMESPACE } from '../../formats/xml.ts';
import type { Batch, Layout } from './layout.ts';
import type { LiveFile } from './live-file.ts';

const WINDOW = 65_536;
const ENTRY_TAG = '</xlog:entry>';
const REPORT_TAG = '</xlog:report>';
const TORN_NOTE = '  <!-- An entry that was only half written has been removed here. -->\n';

/** An XML document. Each append writes a report over the closing tag, and the tag again, so it needs the lock. */
export class XlogLayout implements Layout {
  readonly terminator = ENTRY_END;
  readonly overhead: number;
  readonly #start: Buffer;
  readonly #reportStart: (time: number) => string;
  /** The offset just after the root's opening tag. */
  #bodyStart = 0;

  constructor(src: string, stylesheet: string | undefined, timeZone: string | undefined) {
    this.#start = Buffer.from(documentStart(stylesheet));
    this.#reportStart = reportStart(src, timeZone);
    this.overhead = Buffer.byteLength(this.#reportStart(Date.now()) + REPORT_END);
  }

  prepare(file: LiveFile): void {
    if (file.size === file.soundEnd) return;
    const head = file.read(0, Math.min(file.size, this.#start.length + 4096));
    const root = /<xlog:logs\s[^>]*[^/>]>/.exec(head);
    if (root?.[0].includes(XLOG_NAMESPACE)) {
      this.#bodyStart = root.index + root[0].length;
      if (!file.read(Math.max(0, file.size - 32), file.size).endsWith(`\n${DOCUMENT_END}`)) this.#repair(file);
    } else if (this.#start.toString('latin1').startsWith(head)) {
      this.#bodyStart = this.#start.length - 1;
      replaceEnd(file, 0, Buffer.concat([this.#start, Buffer.from(DOCUMENT_END)]));
    } else {
      throw new Error('it holds something other than an xlog document; move it away or choose another path');
    }
    file.soundEnd = file.size;
  }

  hasEntries(file: LiveFile): boolean {
    return file.size > this.#bodyStart + 1 + DOCUMENT_END.length;
  }

  append(file: LiveFile, batch: Batch, length: number): void {
    const at = file.size - DOCUMENT_END.length;
    const opening = Buffer.from(this.#reportStart(preciseNow()));
    const report = Buffer.concat([opening, batch.bytes.subarray(0, length), Buffer.from(REPORT_END + DOCUMENT_END)]);
    file.soundEnd = -1;
    try {
      file.write(report, at);
    } catch (thrown) {
      // The tag goes back into space that the file already has, so this works on a full disk.
      replaceEnd(file, at, Buffer.from(DOCUMENT_END));
      throw thrown;
    }
    file.soundEnd = at + report.length;
    batch.bytes = batch.bytes.subarray(length);
  }

  /** Keeps all up to the last whole entry, and closes what is open there. */
  #repair(file: LiveFile): void {
    let keep = this.#bodyStart;
    let closing = '';
    for (let end = file.size; end > this.#bodyStart; end -= WINDOW) {
      const start = Math.max(this.#bodyStart, end - WINDOW - REPORT_TAG.length);
      const text = file.read(start, end);
      const entry = text.lastIndexOf(ENTRY_TAG);
      const report = text.lastIndexOf(REPORT_TAG);
      if (entry === report) continue;
      keep = start + (entry > report ? entry + ENTRY_TAG.length : report + REPORT_TAG.length);
      closing = entry > report ? REPORT_END : '';
      break;
    }
    const torn = file.read(keep, Math.min(file.size, keep + WINDOW)).includes('<xlog:entry');
    replaceEnd(file, keep, Buffer.from(`\n${closing}${torn ? TORN_NOTE : ''}${DOCUMENT_END}`));
  }
}

/** It cuts only what the new end does not cover, since space that is given up on a full disk may not come back. */
function replaceEnd(file: LiveFile, at: number, bytes: Buffer): void {
  fs.ftruncateSync(file.fd, Math.min(file.size, at + bytes.length));
  file.write(bytes, at);
  file.size = at + bytes.length;
}
