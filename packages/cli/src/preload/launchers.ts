import { realpathSync } from 'node:fs';

const PACKAGES =
  /\/node_modules\/(npm|pnpm|yarn|corepack|@yarnpkg\/cli-dist|tsx|nodemon|cross-env|dotenv-cli|concurrently|npm-run-all2?|turbo|splitwatch)\/(?!.*node_modules\/)/;
/** Package managers also live outside node_modules: in Corepack's cache, in `.yarn/releases`, in `/usr/share`. */
const FILES =
  /\/(bin|dist|lib|releases)\/(np[mx]-cli|pnp[mx]|corepack|yarn(pkg)?(-\d[\w.-]*)?)\.[cm]?js$|\/corepack\/.*\/yarn\.js$/;

/** Whether Node is running a package manager, or another tool that only starts the real program. */
export function isLauncher(script: string | undefined): boolean {
  if (script === undefined) return false;
  try {
    const file = realpathSync(script).replaceAll('\\', '/');
    return PACKAGES.test(file) || FILES.test(file);
  } catch {
    return false;
  }
}

/** Whether this is the process of `node --watch` or `node --test` that starts the real ones. */
export function isNodeRunner(): boolean {
  const flags = process.execArgv.join(' ');
  if (/(^| )--watch(-path)?([ =]|$)/.test(flags)) return process.env.WATCH_REPORT_DEPENDENCIES === undefined;
  return process.execArgv.includes('--test') && !/test-isolation[= ]none/.test(flags);
}
