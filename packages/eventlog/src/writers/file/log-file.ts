import fs from 'node:fs';
import { toError, tolerating } from '@splitwatch/runtime';
import { timeFormatter } from '../../formats/time-format.ts';
import { FileLock } from './file-lock.ts';
import type { FileSettings } from './file-options.ts';
import type { Batch, Layout } from './layout.ts';
import { lineLayout } from './line-layout.ts';
import { LiveFile } from './live-file.ts';
import { rotateByDay, rotateByNumber } from './rotation.ts';

/**
 * A log's files on disk. All that it knows of them it learns again at each append, under the lock, so other
 * processes may write and rotate in between.
 */
export class LogFile {
  /** `2026-03-17`, in the writer's time zone. */
  readonly dayOf: (time: number) => string;
  readonly #settings: FileSettings;
  readonly #layout: Layout;
  readonly #file: LiveFile;
  readonly #lock: FileLock | undefined;
  /** Whether the last try at a rotation failed. */
  #rotationFails = false;
  #untoldFailure: Error | undefined;

  constructor(settings: FileSettings, layout: Layout) {
    const { mode, limits, timeZone } = settings;
    const locked = limits.daily || limits.maxSize < Infinity || layout !== lineLayout;
    let { path } = settings;
    if (locked && fs.existsSync(path)) {
      if (fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
        throw new Error('rotation and the xlog format need a regular file');
      }
      // Rotation is to move the file, not a link to it, and all who write it must agree on one lock.
      path = tolerating(['ENOENT'], () => fs.realpathSync(settings.path)) ?? path;
    }
    this.dayOf = timeFormatter('YYYY-MM-DD', { timeZone });
    this.#settings = settings;
    this.#layout = layout;
    this.#file = new LiveFile(path, mode, layout === lineLayout);
    this.#lock = locked ? new FileLock(path, mode) : undefined;
  }

  /** Makes sure that a sound file is at the path. */
  open(): void {
    this.#exclusively(() => this.#look());
  }

  /** Writes the batch. If this throws, the batch holds what is left to write. */
  append(batch: Batch): void {
    while (batch.bytes.length > 0) {
      // Lines need the lock only for rotation, so they are written without it too.
      const unlocked = this.#layout === lineLayout ? (refusal: unknown) => this.#appendSome(batch, refusal) : undefined;
      this.#exclusively(() => this.#appendSome(batch), unlocked);
      if (this.#settings.fsync) this.#file.sync();
    }
  }

  /** Why rotation has begun to fail, given once until it has worked again. */
  takeRotationFailure(): Error | undefined {
    const failure = this.#untoldFailure;
    this.#untoldFailure = undefined;
    return failure;
  }

  close(): void {
    this.#file.close();
  }

  #exclusively(work: () => void, otherwise?: (refusal: unknown) => void): void {
    if (this.#lock === undefined) work();
    else this.#lock.hold(work, otherwise);
  }

  #look(): void {
    const file = this.#file;
    file.refresh();
    const { size } = file;
    this.#layout.prepare(file);
    if (file.size !== size && size > 0) this.#date(file.modified);
  }

  /** Appends as much as fits in one file. `lockRefusal` is the reason, if the lock is not held. */
  #appendSome(batch: Batch, lockRefusal?: unknown): void {
    const file = this.#file;
    this.#look();
    if (this.#isDue(batch)) this.#rotate(lockRefusal);
    if (this.#rotationFails && this.#isDue(batch)) {
      // The file takes all, and keeps its day, so that the next append tries to rotate it again.
      this.#write(batch, batch.bytes.length, file.modified);
      return;
    }
    const { terminator } = this.#layout;
    // An entry that is larger than the limit gets a file to itself.
    const length = this.#fitting(batch.bytes) || batch.bytes.indexOf(terminator) + terminator.length;
    // A straggler from before midnight must not take the file back to its day.
    const time = this.#layout.hasEntries(file) ? Math.max(batch.time, Math.min(file.modified, Date.now())) : batch.time;
    this.#write(batch, length, time);
  }

  /** Whether the batch belongs in a new file. */
  #isDue({ bytes, time }: Batch): boolean {
    if (!this.#layout.hasEntries(this.#file)) return false;
    const { daily } = this.#settings.limits;
    return this.#fitting(bytes) === 0 || (daily && this.dayOf(time) > this.dayOf(this.#file.modified));
  }

  /** A failure is only noted: Windows refuses to rename or delete a file that another program has open. */
  #rotate(lockRefusal: unknown): void {
    if (lockRefusal !== undefined) {
      this.#noteFailure(lockRefusal);
      return;
    }
    const file = this.#file;
    const { limits } = this.#settings;
    this.#lock?.confirm();
    file.close();
    try {
      if (limits.daily) rotateByDay(file.path, this.dayOf(file.modified), limits);
      else rotateByNumber(file.path, limits);
      this.#rotationFails = false;
    } catch (thrown) {
      this.#noteFailure(thrown);
    }
    this.#look();
  }

  #noteFailure(thrown: unknown): void {
    if (!this.#rotationFails) this.#untoldFailure = toError(thrown);
    this.#rotationFails = true;
  }

  #write(batch: Batch, length: number, time: number): void {
    try {
      this.#layout.append(this.#file, batch, length);
    } finally {
      this.#date(time);
    }
  }

  /** The length of the whole entries at the start of `bytes` that the file has room for. */
  #fitting(bytes: Buffer): number {
    const { terminator, overhead } = this.#layout;
    const room = this.#settings.limits.maxSize - this.#file.size - overhead;
    if (bytes.length <= room) return bytes.length;
    const last = bytes.subarray(0, Math.max(0, room)).lastIndexOf(terminator);
    return last < 0 ? 0 : last + terminator.length;
  }

  /** A file's day is that of its modification time, which a write just after midnight would put a day late. */
  #date(time: number): void {
    if (!this.#settings.limits.daily || this.dayOf(fs.fstatSync(this.#file.fd).mtimeMs) === this.dayOf(time)) return;
    // Seconds are a double, and must not round back across midnight.
    const seconds = (Math.floor(time) + 0.5) / 1000;
    tolerating(['EPERM'], () => fs.futimesSync(this.#file.fd, seconds, seconds));
  }
}
