import type { EventEmitter } from 'node:events';
import { exportedPrototype, type Method, ownFrame, withoutIds, wrapShortLived } from '@splitwatch/runtime';
import type { Handshake } from '../../../scope/core-api.ts';
import { JobNames } from '../job-names.ts';
import type { JobRecording } from '../job-recording.ts';
import type { JobSource } from './job-source.ts';

/** Engine.IO's sockets carry the events of Socket.IO, and its heartbeats. */
const ENGINE_IO = /[?&]EIO=\d/;

const names = new JobNames('ws');

function emitting(this: { jobs: JobRecording; path: string }, emit: Method, socket: EventEmitter, args: unknown[]) {
  if (args[0] !== 'message') return emit.apply(socket, args);
  return this.jobs.emit(socket, 'message', emit.bind(socket, ...args), () => names.of(this.path, 'message'));
}

export const ws: JobSource = {
  name: 'ws',
  files: /\/lib\/websocket-server\.js$/,

  patchModule(jobs, module) {
    jobs.patches.prototype(exportedPrototype(module), {
      // Each socket of a server passes through here, and no client's does.
      handleUpgrade(original, server, args) {
        const [request, connection, head, accept] = args as [Partial<Handshake>, object, Buffer, Method];
        const { url = '/', headers = {} } = request;
        if (ENGINE_IO.test(url) || !jobs.wantsSocket({ url, headers })) return original.apply(server, args);
        const path = withoutIds(url.split('?')[0] as string, 'likely');
        const accepted = ownFrame((socket: EventEmitter, ...rest: unknown[]): unknown => {
          wrapShortLived(socket, 'emit', emitting, { jobs, path });
          const job = jobs.open(names.of(path, 'connection'), { onlyIfBusy: true, mayLast: true });
          return job ? job.call(accept.bind(undefined, socket, ...rest)) : accept(socket, ...rest);
        });
        return original.call(server, request, connection, head, accepted);
      },
    });
  },
};
