import { escapeControls } from '../text/escapes.ts';
import { formatCount } from '../text/units.ts';
import { truncate } from '../text/width.ts';
import { realTimers } from '../time/real-timers.ts';
import { printNow } from './print-now.ts';

/** A progress message. Where `total` is given, so is `done`, from 0 to `total`. */
export interface Status {
  message: string;
  done?: number;
  total?: number;
}

const BAR_WIDTH = 24;
const REDRAW_MS = 80;
/** Where nothing can be redrawn, such as in a CI log, each step is a line, so there are far fewer. */
const PLAIN_LINE_MS = 2000;
const CLEAR_LINE = '\r\x1b[K';

/** Draws progress on stderr: a count is redrawn in place, and a plain message gets a line of its own. */
export class StatusLine {
  #drawnAt = -Infinity;
  /** A count is on the screen with no newline after it. */
  #open = false;

  show({ message, done, total }: Status): void {
    const terminal = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
    const final = done === undefined || done === total;
    const now = realTimers.now();
    if (!final && now - this.#drawnAt < (terminal ? REDRAW_MS : PLAIN_LINE_MS)) return;
    this.#drawnAt = final ? -Infinity : now;

    const line = `${count(done, total)}${escapeControls(message)}`;
    if (!terminal) {
      printNow(2, `${line}\n`);
      return;
    }
    // A line that wraps could not be redrawn.
    const text = final ? `${line}\n` : truncate(line, (process.stderr.columns || 80) - 1);
    printNow(2, `${this.#open ? CLEAR_LINE : ''}${text}`);
    this.#open = !final;
  }

  /** Wipes a count that did not reach its total. */
  clear(): void {
    if (this.#open) printNow(2, CLEAR_LINE);
    this.#open = false;
  }
}

function count(done: number | undefined, total: number | undefined): string {
  if (done === undefined) return '';
  if (total === undefined) return `${formatCount(done)}  `;
  const share = total === 0 ? 1 : done / total;
  const bar = '█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  return `${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${formatCount(done)}/${formatCount(total)}  `;
}
