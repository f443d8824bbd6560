import fs from 'node:fs';
import { tolerating } from '@splitwatch/runtime';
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
      this.#exclusively(() => this.#appendSome(batch));
      if (this.#settings.fsync) this.#file.sync();
    }
  }

  close(): void {
    this.#file.close();
  }

  #exclusively(work: () => void): void {
    if (this.#lock === undefined) work();
    else this.#lock.hold(work);
  }

  #look(): void {
    const file = this.#file;
    file.refresh();
    const { size } = file;
    this.#layout.prepare(file);
    if (file.size !== size && size > 0) this.#date(file.modified);
  }

  /** Appends as much as fits in one file. */
  #appendSome(batch: Batch): void {
    const file = this.#file;
    const { limits } = this.#settings;
    this.#look();
    if (this.#layout.hasEntries(file)) {
      const day = limits.daily ? this.dayOf(file.modified) : '';
      if (this.#fitting(batch.bytes) === 0 || (limits.daily && this.dayOf(batch.time) > day)) {
        this.#lock?.confirm();
        file.close();
        if (limits.daily) rotateByDay(file.path, day, limits);
        else rotateByNumber(file.path, limits);
        this.#look();
      }
    }
    const { terminator } = this.#layout;
    // An entry that is larger than the limit gets a file to itself.
    const length = this.#fitting(batch.bytes) || batch.bytes.indexOf(terminator) + terminator.length;
    // A straggler from before midnight must not take the file back to its day.
    const time = this.#layout.hasEntries(file) ? Math.max(batch.time, Math.min(file.modified, Date.now())) : batch.time;
    try {
      this.#layout.append(file, batch, length);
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
