import fs from 'node:fs';
import type { AddressInfo, Server } from 'node:net';
import { join } from 'node:path';
import { createViewerServer } from '@splitwatch/http/internal';
import { backgroundFlow, callThrough, isDead, realTimers } from '@splitwatch/runtime';
import { isOneOfMany, markerName } from './announce.ts';

/** An app may start its workers first. Its server gets this long to listen. */
const GRACE_MS = 2000;

/** Which process of a `dev` command shows the viewer for one folder. With no port, it is the app's own server. */
interface Claim {
  pid: number;
  port?: number;
}

/** Serves the viewer on a port of its own, for a program that has jobs and no HTTP server. */
export class OwnViewer {
  readonly #claimFile: string | undefined;
  readonly #onTrouble: (cause: unknown) => void;
  #server: Server | undefined;
  #isWaiting = false;
  #appHasServer = false;

  constructor(sessionFolder: string | undefined, onTrouble: (cause: unknown) => void) {
    this.#claimFile = sessionFolder && join(sessionFolder, `${markerName(process.cwd())}.viewer`);
    this.#onTrouble = onTrouble;
  }

  /** The program has shown that it has jobs. */
  readonly consider = (): void => {
    if (this.#isWaiting || this.#appHasServer || this.#server !== undefined) return;
    this.#isWaiting = true;
    callThrough(backgroundFlow(), () => realTimers.setTimeout(() => this.#open(), GRACE_MS).unref());
  };

  /** A server is listening for good. If it is the app's, the viewer is there from now on. */
  noteServer(server: Server): void {
    if (server === this.#server || this.#appHasServer) return;
    this.#appHasServer = true;
    this.#server?.close();
    this.#write({ pid: process.pid });
  }

  #open(): void {
    this.#isWaiting = false;
    const claim = this.#read();
    const isTaken = claim !== undefined && (claim.port === undefined || !isDead(claim.pid));
    // Only the processes of a `dev` command can agree on one among them.
    const { isMainThread } = process.getBuiltinModule('node:worker_threads');
    if (this.#appHasServer || isTaken || !isMainThread || (this.#claimFile === undefined && isOneOfMany())) return;
    const server = createViewerServer();
    if (server === undefined) return;
    this.#server = server;
    // After a restart, the page that is open in the browser goes on working.
    let port = claim?.port ?? 0;
    this.#write({ pid: process.pid, port });
    const listen = (): Server => server.listen({ host: '127.0.0.1', port, exclusive: true });
    server.on('listening', () => this.#write({ pid: process.pid, port: (server.address() as AddressInfo).port }));
    server.on('error', (cause) => {
      if (port === 0) return this.#onTrouble(cause);
      port = 0;
      listen();
    });
    listen();
  }

  #read(): Claim | undefined {
    try {
      return JSON.parse(fs.readFileSync(this.#claimFile ?? '', 'utf8'));
    } catch {
      return undefined;
    }
  }

  #write(claim: Claim): void {
    try {
      if (this.#claimFile !== undefined) fs.writeFileSync(this.#claimFile, JSON.stringify(claim));
    } catch {
      // At worst, two processes show the same viewer.
    }
  }
}
