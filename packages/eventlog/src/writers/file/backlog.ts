import { toError } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import type { Batch } from './layout.ts';
import type { LogFile } from './log-file.ts';
import { lossNotice, lossText } from './loss-notice.ts';

const MAX_HELD_BYTES = 8 * 1024 * 1024;

/** What a backlog needs of its writer. */
export interface BacklogOwner {
  readonly path: string;
  readonly file: LogFile;
  readonly terminator: string;
  format(entry: Entry): string;
  report(error: Error): void;
}

/** Takes batches to the file, and holds them while it cannot be written. An outage is reported once. */
export class Backlog {
  readonly #owner: BacklogOwner;
  #held: Batch[] = [];
  #heldBytes = 0;
  #lost = 0;
  /** Set for the length of an outage. */
  #cause: string | undefined;

  constructor(owner: BacklogOwner) {
    this.#owner = owner;
  }

  get isEmpty(): boolean {
    return this.#held.length === 0 && this.#lost === 0;
  }

  /** Writes what is held and then `batch`, or holds that too. */
  send(batch: Batch | undefined): void {
    const before = this.#cause;
    let failure: Error | undefined;
    let counted = 0;
    try {
      this.#writeHeld();
      counted = this.#writeNotice();
      if (batch !== undefined) this.#owner.file.append(batch);
      this.#cause = undefined;
    } catch (thrown) {
      failure = toError(thrown);
      this.#cause ??= failure.message;
      if (batch !== undefined) this.#hold(batch);
    }
    // Reports come last, since `onError` may log.
    const { path, file } = this.#owner;
    const unrotated = file.takeRotationFailure();
    if (unrotated !== undefined) {
      this.#owner.report(
        withCause(`Cannot rotate the log file ${path} for now, so it may outgrow its limits`, unrotated),
      );
    }
    if (counted > 0) this.#owner.report(new Error(`${lossText(counted)} while ${path} could not be written`));
    if (failure !== undefined && before === undefined) this.#owner.report(fileError(path, failure));
  }

  /** There will be no other try: reports all that has not reached the file. */
  abandon(): void {
    const lost = this.#held.reduce((sum, batch) => sum + this.#count(batch), this.#lost);
    this.#held = [];
    this.#heldBytes = 0;
    this.#lost = 0;
    if (lost > 0) this.#owner.report(new Error(`${lossText(lost)}: cannot write ${this.#owner.path}: ${this.#cause}`));
  }

  #writeHeld(): void {
    let done = 0;
    try {
      for (const batch of this.#held) {
        const { length } = batch.bytes;
        try {
          this.#owner.file.append(batch);
        } finally {
          this.#heldBytes -= length - batch.bytes.length;
        }
        done++;
      }
    } finally {
      if (done > 0) this.#held = this.#held.slice(done);
    }
  }

  #writeNotice(): number {
    const lost = this.#lost;
    if (lost === 0) return 0;
    const notice = lossNotice(lost, this.#cause ?? '');
    this.#owner.file.append({ bytes: Buffer.from(`${this.#owner.format(notice)}\n`), time: notice.time });
    this.#lost = 0;
    return lost;
  }

  /** Once one batch is dropped, all are until the file is back, so that the log has a single gap, at the notice. */
  #hold(batch: Batch): void {
    if (this.#lost > 0 || this.#heldBytes >= MAX_HELD_BYTES) {
      this.#lost += this.#count(batch);
    } else {
      // The writer uses its buffer again.
      this.#held.push({ bytes: Buffer.from(batch.bytes), time: batch.time });
      this.#heldBytes += batch.bytes.length;
    }
  }

  #count({ bytes }: Batch): number {
    const { terminator } = this.#owner;
    let count = 0;
    for (let at = bytes.indexOf(terminator); at >= 0; at = bytes.indexOf(terminator, at + 1)) count++;
    return count;
  }
}

export function fileError(path: string, thrown: unknown): Error {
  return withCause(`Cannot write the log file ${path}`, thrown);
}

/** Keeps the system's `code`. */
function withCause(text: string, thrown: unknown): Error {
  const cause: NodeJS.ErrnoException = toError(thrown);
  return Object.assign(new Error(`${text}: ${cause.message}`, { cause }), { code: cause.code });
}
