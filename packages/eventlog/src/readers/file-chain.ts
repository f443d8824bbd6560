import fs from 'node:fs';
import { tolerating } from '@splitwatch/runtime';
import { listArchives } from '../writers/file/archives.ts';

/** A file that is open for reading, whatever name it has by now. */
export interface OpenFile {
  readonly path: string;
  readonly fd: number;
  readonly id: string;
}

interface Link {
  readonly path: string;
  readonly id: string;
  readonly modified: bigint;
}

const idOf = ({ dev, ino }: fs.BigIntStats): string => `${dev}:${ino}`;

export function openFile(path: string): OpenFile {
  const fd = fs.openSync(path, 'r');
  const stats = fs.fstatSync(fd, { bigint: true });
  if (!stats.isDirectory()) return { path, fd, id: idOf(stats) };
  fs.closeSync(fd);
  throw Object.assign(new Error(`${path} is a folder, not a log file`), { code: 'EISDIR' });
}

function look(path: string): Link[] {
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats === undefined ? [] : [{ path, id: idOf(stats), modified: stats.mtimeNs }];
}

/** A log's files, oldest first. */
function chain(live: string): Link[] {
  const real =
    tolerating(['ENOENT'], () => (fs.lstatSync(live).isSymbolicLink() ? fs.realpathSync(live) : live)) ?? live;
  const archives = tolerating(['ENOENT', 'EACCES'], () => listArchives(real)) ?? [];
  return [...archives.map(({ path }) => path), live].flatMap(look);
}

/** Opens the file that `pick` chooses, and chooses again if a rotation got in between. */
function openLink(live: string, pick: (links: Link[]) => Link | undefined): OpenFile | undefined {
  const names = (links: Link[]): string => links.map(({ path, id }) => id + path).join();
  for (;;) {
    const links = chain(live);
    const link = pick(links);
    const file = link && tolerating(['ENOENT'], () => openFile(link.path));
    if (file?.id === link?.id && names(chain(live)) === names(links)) return file;
    if (file !== undefined) fs.closeSync(file.fd);
  }
}

export function openOldest(live: string): OpenFile {
  return openLink(live, (links) => links[0]) ?? openFile(live);
}

/** The file that was written after this one, however many rotations ago. None while this one is the live file. */
export function openNext(live: string, { fd, id }: OpenFile): OpenFile | undefined {
  if (look(live)[0]?.id === id) return undefined;
  return openLink(live, (links) => {
    const index = links.findIndex((link) => link.id === id);
    if (index >= 0) return links[index + 1];
    // It has been deleted, or replaced by a packed copy.
    const modified = fs.fstatSync(fd, { bigint: true }).mtimeNs;
    return links.find((link) => link.path === live || (link.modified > modified && !link.path.endsWith('.gz')));
  });
}
