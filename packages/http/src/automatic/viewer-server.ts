import type { Server } from 'node:http';
import { profilers } from '../recording/process-wide.ts';

const servers = new WeakSet<object>();

export function isViewerServer(server: object): boolean {
  return servers.has(server);
}

/**
 * A server with no app behind it. The profiler in front of every server answers for the viewer here too, under its own
 * rules of access. Neither it nor its connections keep the process alive. Undefined under `run`, which opens no port.
 */
export function createViewerServer(): Server | undefined {
  if ([...profilers().fronts].some(({ silent }) => silent)) return undefined;
  const server = process.getBuiltinModule('node:http').createServer((request, response) => {
    if (request.url === '/') response.writeHead(302, { Location: '/_splitwatch/' }).end();
    else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
  });
  servers.add(server);
  return server.unref().on('connection', (socket) => socket.unref());
}
