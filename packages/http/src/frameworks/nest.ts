// NestJS catches every error of a handler, guard or pipe itself, so none reaches Express or Fastify.
import { before, mayUseNest } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';
import { noteError } from './notes.ts';

interface Host {
  getArgByIndex?(index: number): { raw?: unknown } | undefined;
}

function noteHostError(error: unknown, host: Host | undefined): void {
  const request = host?.getArgByIndex?.(0);
  noteError(request?.raw ?? request, error);
}

export const nest: Framework = {
  libraries: [
    {
      name: '@nestjs/core',
      files: /\/exceptions\/exceptions-handler\.js$/,
      // From version 12.
      esModule: { file: '/exceptions/exceptions-handler.js', everyCopy: false },
    },
  ],

  mayBeInUse: mayUseNest,

  patchModule({ patches }, { exports }) {
    // It runs before any exception filter.
    const { ExceptionsHandler } = exports as { ExceptionsHandler?: { prototype: object } };
    if (ExceptionsHandler !== undefined)
      patches.prototype(ExceptionsHandler.prototype, { next: before(noteHostError) });
  },
};
