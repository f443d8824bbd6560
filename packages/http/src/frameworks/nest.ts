// NestJS catches every error of a handler, guard or pipe itself, so none reaches Express or Fastify.
import { join } from 'node:path';
import { beforeMethod } from './hook-method.ts';
import { noteError } from './notes.ts';

const HANDLER_MODULE = '@nestjs/core/exceptions/exceptions-handler.js';

interface Host {
  getArgByIndex?(index: number): { raw?: unknown } | undefined;
}

/** `exports` are those of the module with NestJS's ExceptionsHandler, which runs before any exception filter. */
export function hookNest(exports: unknown): void {
  const { ExceptionsHandler } = exports as { ExceptionsHandler?: { prototype: unknown } };
  beforeMethod(ExceptionsHandler?.prototype, 'next', (error: unknown, host: Host | undefined) => {
    const request = host?.getArgByIndex?.(0);
    noteError(request?.raw ?? request, error);
  });
}

/** From version 12 NestJS is made of ES modules, which no cache lists, so it is looked for where the app would find it. */
export function hookNestModule(): void {
  // NestJS cannot run without reflect-metadata. Any other app is spared the search.
  if (!('getMetadata' in Reflect)) return;
  const { createRequire } = process.getBuiltinModule('node:module');
  for (const base of [process.argv[1], join(process.cwd(), 'index.js')]) {
    try {
      hookNest(createRequire(base as string)(HANDLER_MODULE));
      return;
    } catch {
      // It is not installed there.
    }
  }
}
