import { join } from 'node:path';
import { hookExpressLayer } from './express.ts';
import { hookKoa } from './koa.ts';
import { hookNest, hookNestModule } from './nest.ts';
import { hookNext } from './next.ts';

const FRAMEWORK_FILE =
  /[\\/](?:(?<express>(?:lib[\\/]router|router[\\/]lib)[\\/]layer)|(?<koa>koa[^\\/]*[\\/]lib[\\/]application)|(?<nest>exceptions[\\/]exceptions-handler)|(?<next>next[\\/]dist[\\/]server[\\/]base-server))\.js$/;

/**
 * Hooks the frameworks that the process has loaded, to learn routes and errors that they tell no middleware.
 * `noteError` gives an error to the request of the current async flow.
 */
export function hookLoadedFrameworks(noteError: (error: unknown) => void): void {
  const { cache } = process.getBuiltinModule('node:module').createRequire(join(process.cwd(), 'index.js'));
  let hasNest = false;
  for (const file of Object.keys(cache)) {
    const { express, koa, nest, next } = FRAMEWORK_FILE.exec(file)?.groups ?? {};
    const exports = (express ?? koa ?? nest ?? next) && cache[file]?.exports;
    if (!exports) continue;
    if (express) hookExpressLayer(exports.prototype);
    if (koa) hookKoa(exports.prototype);
    if (next) hookNext(exports, noteError);
    if (nest) hookNest(exports);
    hasNest ||= nest !== undefined && 'ExceptionsHandler' in exports;
  }
  if (!hasNest) hookNestModule();
}
