import {
  Alarm,
  aBoolean,
  aSize,
  checkOptions,
  errorCode,
  oneOf,
  parseSize,
  reportToStderr,
  sleep,
  toError,
  wantsColor,
} from '@splitwatch/runtime';
import {
  type FormatOptions,
  formatCheck,
  formatChecks,
  formatNeeds,
  type LineFormat,
  lineFormat,
} from '../../formats/line-format.ts';
import { levelStyle, paint, prettyFormat } from '../../formats/pretty.ts';
import type { Entry, Writer, WriterNeeds } from '../../log/entry.ts';
import { isExiting, onShutdown } from '../../log/shutdown.ts';
import { lossNotice, lossText } from '../file/loss-notice.ts';
import { PipeQueue } from './pipe.ts';

export interface ConsoleWriterOptions extends FormatOptions {
  /** Default: `'stdout'`. */
  stream?: 'stdout' | 'stderr' | undefined;
  /** Default: `'pretty'` on a terminal, and `'unix'` elsewhere. */
  format?: LineFormat | 'pretty' | undefined;
  /** Default: on a terminal or with FORCE_COLOR, unless NO_COLOR is set. `json` and `tsv` are never coloured. */
  color?: boolean | undefined;
  /** How much may wait for a slow reader before entries are dropped and counted. Default: `'16MB'`. */
  maxQueueSize?: number | string | undefined;
}

const RETRY_MS = 5;

function consoleFormat(
  format: LineFormat | 'pretty',
  options: FormatOptions,
  color: boolean,
): (entry: Entry) => string {
  if (format === 'pretty') return prettyFormat(options, color);
  const line = lineFormat(format, options);
  if (!color || format === 'json' || format === 'tsv') return line;
  return (entry) => (entry.level === 'info' ? line(entry) : paint(levelStyle(entry.rank), line(entry)));
}

/** Writes entries to stdout or stderr at once. A reader that stalls or leaves neither blocks nor ends the app. */
export class ConsoleWriter implements Writer {
  readonly needs: WriterNeeds;
  readonly #name: 'stdout' | 'stderr';
  readonly #stream: NodeJS.WriteStream;
  readonly #format: (entry: Entry) => string;
  readonly #maxQueueSize: number;
  /** A terminal has none, since Node writes to it synchronously; nor has a worker, which has no descriptor. */
  readonly #queue: PipeQueue | undefined;
  #report: (error: Error) => void = reportToStderr;
  /** Set while something waits to be written. */
  #leaveShutdown: (() => void) | undefined;
  readonly #alarm = new Alarm();
  #lost = 0;
  #failing = false;
  #gone = false;

  constructor(options: ConsoleWriterOptions = {}) {
    checkOptions('ConsoleWriter', options, {
      stream: oneOf('stdout', 'stderr'),
      format: formatCheck('pretty'),
      color: aBoolean,
      maxQueueSize: aSize,
      ...formatChecks,
    });
    this.#name = options.stream ?? 'stdout';
    const stream = process[this.#name];
    const { format = stream.isTTY ? 'pretty' : 'unix', color = wantsColor(stream), timeZone, timeFormat } = options;
    this.needs = formatNeeds(format, options.details);
    this.#stream = stream;
    this.#format = consoleFormat(format, { timeZone, timeFormat, details: options.details }, color);
    this.#maxQueueSize = parseSize(options.maxQueueSize ?? '16MB');
    this.#queue = stream.isTTY || typeof stream.fd !== 'number' ? undefined : new PipeQueue(stream.fd);
  }

  write(entry: Entry): void {
    if (this.#gone) return;
    const line = `${this.#format(entry)}\n`;
    const queue = this.#queue;
    // Test runners and the like capture output by replacing `write`.
    if (queue === undefined || Object.hasOwn(this.#stream, 'write')) {
      this.#stream.write(line, this.#afterStreamWrite);
      return;
    }
    if (this.#lost > 0 || queue.bytes >= this.#maxQueueSize) this.#pump(queue);
    if (this.#lost === 0 && queue.bytes < this.#maxQueueSize) queue.add(line);
    else if (++this.#lost === 1) this.#report(new Error(`Entries are being dropped: ${this.#name} is not being read`));
    this.#pump(queue);
  }

  /** Waits for as long as the reader keeps taking output. */
  async flush(): Promise<void> {
    const queue = this.#queue;
    if (queue === undefined) return;
    for (this.#pump(queue); queue.bytes > 0 && !queue.stalled; this.#pump(queue)) {
      await sleep(RETRY_MS, { keepAlive: true });
    }
  }

  attach(report: (error: Error) => void): void {
    this.#report = report;
  }

  #pump(queue: PipeQueue, last = isExiting()): void {
    try {
      if (last) queue.drain();
      else queue.pump();
      if (queue.bytes === 0) this.#failing = false;
    } catch (thrown) {
      this.#fail(thrown);
    }
    if (this.#gone) queue.clear();
    else if (last && queue.bytes > 0) this.#reportLoss(queue.clear());
    else if (this.#lost > 0 && queue.bytes <= this.#maxQueueSize / 2) {
      queue.add(`${this.#format(lossNotice(this.#lost, `${this.#name} was not being read`))}\n`);
      this.#reportLoss(0);
      this.#pump(queue, last);
    }
    this.#watch(queue);
  }

  /** Tries again soon, and at exit, for as long as something is queued. */
  #watch(queue: PipeQueue): void {
    if (queue.bytes === 0) {
      this.#leaveShutdown?.();
      this.#leaveShutdown = undefined;
      return;
    }
    this.#leaveShutdown ??= onShutdown({
      atExit: () => this.#pump(queue, true),
      // The app's own write would have kept the process alive, had we not held it back.
      drain: () => void (queue.holdsApp && this.#alarm.keepAlive()),
      flush: () => this.flush(),
    });
    if (!this.#alarm.isSet) this.#alarm.set(queue.stalled ? 100 : RETRY_MS, () => this.#pump(queue));
    if (queue.holdsApp) this.#alarm.keepAlive();
  }

  #reportLoss(queued: number): void {
    const lost = this.#lost + queued;
    this.#lost = 0;
    this.#report(new Error(`${lossText(lost)}: ${this.#name} did not take the output`));
  }

  readonly #afterStreamWrite = (error?: Error | null): void => {
    if (!error) return;
    // The stream is about to emit this error, which ends the process if nobody listens.
    if (this.#stream.listenerCount('error') === 0) this.#stream.once('error', () => {});
    this.#fail(error);
  };

  #fail(thrown: unknown): void {
    this.#gone ||= ['EPIPE', 'ECONNRESET', 'EBADF', 'EOF'].includes(errorCode(thrown));
    if (this.#failing) return;
    this.#failing = true;
    const outcome = this.#gone ? 'has been closed, so entries no longer go there' : 'cannot be written';
    this.#report(new Error(`${this.#name} ${outcome}: ${toError(thrown).message}`, { cause: thrown }));
  }
}
