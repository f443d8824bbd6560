import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { toError } from '@splitwatch/runtime';

const KEEP_ALIVE_MS = 30_000;

/** Makes a socket one that never keeps the process alive, and whose errors are never uncaught. */
export function inBackground<S extends Socket>(socket: S): S {
  return socket
    .unref()
    .setNoDelay(true)
    .setKeepAlive(true, KEEP_ALIVE_MS)
    .on('error', () => {});
}

export function newSocket(): Socket {
  return inBackground(new (process.getBuiltinModule('node:net').Socket)());
}

/** Resolves on `event`, and rejects if the socket fails or closes first. */
export function socketEvent(socket: Socket, event: string): Promise<void> {
  return new Promise((resolve, reject) => {
    socket.once(event, resolve).once('error', reject);
    socket.once('close', () => reject(new Error('the connection was closed')));
  });
}

/** Reads the file of trusted certificates that `option` names. */
export function readCertificates(owner: string, option: string, path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (thrown) {
    throw new TypeError(`${owner}: option "${option}" names a file that cannot be read: ${toError(thrown).message}`);
  }
}
