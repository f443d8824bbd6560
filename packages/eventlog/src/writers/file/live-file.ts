import fs from 'node:fs';
import { dirname } from 'node:path';
import { errorCode, tolerating } from '@splitwatch/runtime';

/** The file that is at a path now, whatever has happened to the one that was there before. */
export class LiveFile {
  readonly path: string;
  /** These three are as of the last `refresh`. */
  size = 0;
  modified = 0;
  regular = true;
  /** Where this writer last left the end of the file in good order, or -1. */
  soundEnd = -1;
  readonly #mode: number;
  readonly #append: boolean;
  #fd: number | undefined;
  #opened: fs.BigIntStats | undefined;
  #folderSynced = false;

  constructor(path: string, mode: number, append: boolean) {
    this.path = path;
    this.#mode = mode;
    this.#append = append;
  }

  get fd(): number {
    return this.#fd as number;
  }

  /** Opens the path anew if it has been rotated, moved or deleted. */
  refresh(): void {
    let stats = this.#stat();
    if (stats === undefined || stats.ino !== this.#opened?.ino || stats.dev !== this.#opened.dev) {
      this.close();
      this.#fd = this.#open(stats);
      stats = fs.fstatSync(this.#fd, { bigint: true });
      this.#opened = stats;
      this.regular = stats.isFile();
    }
    this.size = Number(stats.size);
    this.modified = Number(stats.mtimeMs);
  }

  /** Bytes as Latin-1, so that an index in the text is an offset. Empty if the file may be written but not read. */
  read(start: number, end: number): string {
    const bytes = Buffer.allocUnsafe(end - start);
    const length = tolerating(['EBADF'], () => fs.readSync(this.fd, bytes, 0, bytes.length, start));
    return bytes.toString('latin1', 0, length ?? 0);
  }

  /** Writes all of `bytes`, at the end unless given a position. `progress` counts them, in case it fails half way. */
  write(bytes: Buffer, position: number | null, progress = { written: 0 }): void {
    while (progress.written < bytes.length) {
      const { written } = progress;
      const at = position === null ? null : position + written;
      const count = fs.writeSync(this.fd, bytes, written, bytes.length - written, at);
      if (count === 0) throw new Error('the file takes no more bytes');
      progress.written += count;
    }
  }

  /** Waits until the disk has the data, and the name of a new file. */
  sync(): void {
    if (this.#fd === undefined || !this.regular) return;
    fs.fsyncSync(this.#fd);
    if (this.#folderSynced) return;
    // Windows, and some file systems, cannot sync a folder.
    tolerating(['EPERM', 'EISDIR', 'EINVAL', 'EACCES', 'ENOENT'], () => {
      const folder = fs.openSync(dirname(this.path), 'r');
      try {
        fs.fsyncSync(folder);
      } finally {
        fs.closeSync(folder);
      }
    });
    this.#folderSynced = true;
  }

  close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    this.#opened = undefined;
    this.#folderSynced = false;
    this.soundEnd = -1;
    if (fd !== undefined) fs.closeSync(fd);
  }

  #stat(): fs.BigIntStats | undefined {
    // Inode numbers can be too large for a double.
    const stat = () => fs.statSync(this.path, { bigint: true, throwIfNoEntry: false });
    try {
      return stat();
    } catch (thrown) {
      if (errorCode(thrown) !== 'EPERM') throw thrown;
      // Windows can keep a deleted file's name, and refuse all use of it, until the last handle is closed.
      this.close();
      return stat();
    }
  }

  #open(found: fs.BigIntStats | undefined): number {
    const { O_APPEND, O_CREAT, O_EXCL, O_RDWR } = fs.constants;
    const flags = O_RDWR | O_CREAT | (this.#append ? O_APPEND : 0);
    if (found === undefined) {
      fs.mkdirSync(dirname(this.path), { recursive: true });
      const fd = tolerating(['EEXIST'], () => fs.openSync(this.path, flags | O_EXCL, this.#mode));
      if (fd !== undefined) {
        // The umask must not take away what the option grants.
        tolerating(['EPERM', 'ENOTSUP', 'ENOSYS'], () => fs.fchmodSync(fd, this.#mode));
        return fd;
      }
    }
    const open = (how: number | string): number => fs.openSync(this.path, how, this.#mode);
    if (!this.#append) return open(flags);
    // Were a pipe opened for reading too, it would fill up and block once its real reader had gone.
    return found?.isFile() === false ? open('a') : (tolerating(['EACCES'], () => open(flags)) ?? open('a'));
  }
}
