// A NestJS gateway's jobs are those of Socket.IO or ws. But NestJS catches their errors, so none reaches those libraries.
import { before, mayUseNest } from '@splitwatch/runtime';
import type { JobSource } from './job-source.ts';

/** A `WsException`, or an `HttpException` with a 4xx as from a pipe, is the app's answer, just as a 4xx response is. */
function isRefusal(thrown: unknown): boolean {
  const error = Object(thrown);
  return 'getError' in error || ('getStatus' in error && error.status < 500);
}

export const nestGateways: JobSource = {
  name: '@nestjs/websockets',
  files: /\/exceptions\/ws-exceptions-handler\.js$/,
  // From version 12.
  esModule: { file: '/exceptions/ws-exceptions-handler.js', everyCopy: false },
  mayBeInUse: mayUseNest,

  patchModule(jobs, { exports }) {
    const { WsExceptionsHandler } = exports as { WsExceptionsHandler?: { prototype: object } };
    if (WsExceptionsHandler === undefined) return;
    // It runs before any exception filter.
    const handle = before((error: unknown) => isRefusal(error) || jobs.current?.fail(error));
    jobs.patches.prototype(WsExceptionsHandler.prototype, { handle });
  },
};
