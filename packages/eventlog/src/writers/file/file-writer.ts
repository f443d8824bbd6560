import { Alarm, errorCode, reportToStderr, type ValuePolicy } from '@splitwatch/runtime';
import { ByteBuffer } from '../../formats/byte-buffer.ts';
import { withDetails } from '../../formats/details.ts';
import { DirectJson } from '../../formats/direct-json.ts';
import { JsonEncoder } from '../../formats/json.ts';
import { formatNeeds, lineFormat } from '../../formats/line-format.ts';
import { xlogEntry } from '../../formats/xlog.ts';
import { type DirectCall, WRITE_DIRECT } from '../../log/direct-call.ts';
import type { Entry, Writer, WriterNeeds } from '../../log/entry.ts';
import { RANKS } from '../../log/levels.ts';
import { isExiting, onShutdown } from '../../log/shutdown.ts';
import { Backlog, fileError } from './backlog.ts';
import { callingFile } from './calling-file.ts';
import { type FileWriterOptions, fileSettings } from './file-options.ts';
import { lineLayout } from './line-layout.ts';
import { LogFile } from './log-file.ts';
import { XlogLayout } from './xlog-layout.ts';

type Encoder = Pick<JsonEncoder, 'encode'>;

const NEWLINE = 0x0a;
const BUFFER_SIZE = 256 * 1024;
/** Half of the 100 ms that are promised, since timers fire late. */
const DELAY_MS = 50;
const RETRY_MS = 250;
/** A full disk passes, so it is no mistake in the configuration. */
const DISK_FULL = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/**
 * Writes entries to a file, which several processes may share. Entries are buffered for at most 100 ms, and are
 * written at once from level `error` up and when the process exits.
 *
 * @example log.addRule({ writer: new FileWriter({ path: 'logs/app.log', maxSize: '10MB', maxFiles: 5 }) });
 */
export class FileWriter implements Writer {
  /** The absolute path of the live file. */
  readonly path: string;
  readonly needs: WriterNeeds;
  readonly #encoder: Encoder;
  readonly #json: JsonEncoder | undefined;
  /** One for each log that writes here, since each has its own limits and redaction. */
  readonly #direct = new WeakMap<ValuePolicy, DirectJson>();
  readonly #file: LogFile;
  readonly #backlog: Backlog;
  readonly #daily: boolean;
  /** Entries of this rank or a more severe one are written at once. */
  readonly #urgent: number;
  readonly #leaveShutdown: () => void;
  readonly #reporters: ((error: Error) => void)[] = [];
  #pending = new ByteBuffer();
  /** Where the line starts that is being made straight from a caller's values, or -1. */
  #openLine = -1;
  #since = 0;
  readonly #alarm = new Alarm();
  #closed = false;

  constructor(options: FileWriterOptions) {
    const settings = fileSettings(options);
    const { format = 'json', timeZone, timeFormat, details, src, stylesheet } = options;
    const layout = format === 'xlog' ? new XlogLayout(src ?? callingFile(), stylesheet, timeZone) : lineLayout;
    this.path = settings.path;
    this.needs = formatNeeds(format, details);
    const plain = format === 'xlog' ? xlogEntry : lineFormat(format, { timeZone, timeFormat });
    const show = details ? withDetails(format, plain) : plain;
    this.#json = format === 'json' && !details ? new JsonEncoder(options) : undefined;
    this.#encoder = this.#json ?? { encode: (entry, out) => out.text(show(entry)) };
    this.#daily = settings.limits.daily;
    this.#urgent = settings.buffered ? RANKS.error : Infinity;
    let file: LogFile | undefined;
    try {
      file = new LogFile(settings, layout);
      file.open();
    } catch (thrown) {
      file?.close();
      if (file === undefined || !DISK_FULL.includes(errorCode(thrown))) throw fileError(this.path, thrown);
    }
    this.#file = file;
    this.#backlog = new Backlog({
      path: this.path,
      file,
      terminator: layout.terminator,
      format: show,
      report: (error) => this.#report(error),
    });
    this.#leaveShutdown = onShutdown({ atExit: () => this.#send(), flush: () => this.flush() });
  }

  write(entry: Entry): void {
    const first = this.#beforeEntry(entry.time);
    this.#encoder.encode(entry, this.#pending);
    this.#afterEntry(entry.time, entry.rank, first);
  }

  /** @internal */
  [WRITE_DIRECT](call: DirectCall): boolean {
    // A subclass or a test may have put its own `write` in place of ours.
    if (this.#json === undefined || this.#closed || this.write !== ownWrite) return false;
    let direct = this.#direct.get(call.policy);
    if (direct === undefined) {
      direct = new DirectJson(this.#json, call.policy);
      this.#direct.set(call.policy, direct);
    }
    const time = Date.now();
    const first = this.#beforeEntry(time);
    const out = this.#pending;
    const start = out.length;
    this.#openLine = start;
    const whole = direct.encode(call, time, out);
    this.#openLine = -1;
    if (!whole) return false;
    if (out === this.#pending) {
      this.#afterEntry(time, call.rank, first);
    } else {
      const firstAgain = this.#beforeEntry(time);
      this.#pending.append(out, start, out.length);
      this.#afterEntry(time, call.rank, firstAgain);
    }
    return true;
  }

  /** Writes the buffer, before it returns. */
  async flush(): Promise<void> {
    this.#send();
  }

  /** Rejects if the file cannot be opened now. */
  async ready(): Promise<void> {
    try {
      if (!this.#closed) this.#file.open();
    } catch (thrown) {
      throw fileError(this.path, thrown);
    }
  }

  /** Writes the buffer and opens the path anew, as after logrotate. A failure goes to `onError`. */
  reopen(): void {
    if (this.#closed) return;
    this.#send();
    try {
      this.#file.close();
      this.#file.open();
    } catch (thrown) {
      this.#report(fileError(this.path, thrown));
    }
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#leaveShutdown();
    this.#alarm.clear();
    this.#send();
    this.#file.close();
  }

  attach(report: (error: Error) => void): void {
    this.#reporters.push(report);
  }

  /** True if the entry will be the first in the buffer. */
  #beforeEntry(time: number): boolean {
    if (this.#closed) throw new Error(`The log file ${this.path} is closed, so entries are no longer written`);
    if (this.#openLine >= 0) this.#leaveOpenLine();
    const pending = this.#pending;
    if (this.#daily && pending.length > 0 && this.#file.dayOf(this.#since) !== this.#file.dayOf(time)) this.#send();
    if (pending.length === 0) this.#since = time;
    return pending.length === 0;
  }

  #afterEntry(time: number, rank: number, first: boolean): void {
    const pending = this.#pending;
    pending.byte(NEWLINE);
    // The entry's own time stands in for the timer while the app keeps the event loop busy.
    const due = pending.length >= BUFFER_SIZE || time - this.#since >= DELAY_MS;
    if (due || rank <= this.#urgent || (first && isExiting())) this.#send();
    else this.#sendAfter(DELAY_MS);
  }

  /** A `toJSON` logs or flushes in the middle of a line. That line keeps the buffer, and the whole ones move on. */
  #leaveOpenLine(): void {
    const open = this.#pending;
    this.#pending = new ByteBuffer();
    this.#pending.append(open, 0, this.#openLine);
    this.#openLine = -1;
  }

  #send(): void {
    if (this.#openLine >= 0) this.#leaveOpenLine();
    const batch = this.#pending.length === 0 ? undefined : { bytes: this.#pending.take(), time: this.#since };
    this.#backlog.send(batch);
    if (this.#backlog.isEmpty) return;
    if (this.#closed || isExiting()) this.#backlog.abandon();
    else this.#sendAfter(RETRY_MS);
  }

  #sendAfter(delay: number): void {
    if (!this.#alarm.isSet) this.#alarm.set(delay, this.#ring);
  }

  readonly #ring = (): void => this.#send();

  #report(error: Error): void {
    if (this.#reporters.length === 0) reportToStderr(error);
    for (const report of this.#reporters) report(error);
  }
}

const ownWrite = FileWriter.prototype.write;
