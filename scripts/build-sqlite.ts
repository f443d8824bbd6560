// Gives better-sqlite3 its binary, which the install leaves out so that a first start compiles nothing. The binary is
// kept in the user's cache folder, for other clones. With --if-needed, a Node that has node:sqlite goes without.
import { execFileSync, execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

function copyWhole(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, `${to}.${process.pid}`);
  renameSync(`${to}.${process.pid}`, to);
}

const require = createRequire(new URL('../examples/package.json', import.meta.url));

/** `manifest` is the package.json of the copy to build. Default: the workspace's. */
export function buildSqlite(manifest: string = require.resolve('better-sqlite3/package.json')): void {
  const binary = join(dirname(manifest), 'build/Release/better_sqlite3.node');
  if (existsSync(binary)) return;

  // npm builds for the `node` on the PATH.
  const abi = execFileSync('node', ['--print', 'process.versions.modules'], { encoding: 'utf8' }).trim();
  const name = `better-sqlite3-${require(manifest).version}-abi${abi}-${process.platform}-${process.arch}.node`;
  const cached = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'splitwatch', name);
  if (existsSync(cached)) {
    copyWhole(cached, binary);
    return;
  }

  console.error('Fetching the binary of better-sqlite3, or else compiling it. This is done once.');
  // Without optimisation, the compile takes a fraction of the time.
  const env = { CFLAGS: '-O0', CXXFLAGS: '-O0', JOBS: 'max', ...process.env };
  execSync('npm run install', { cwd: dirname(manifest), env, stdio: 'pipe', maxBuffer: 2 ** 26 });
  try {
    copyWhole(binary, cached);
  } catch {
    // The home folder may be read-only.
  }
}

if (process.argv[1] === import.meta.filename) {
  if (!(process.argv.includes('--if-needed') && process.getBuiltinModule('node:sqlite'))) buildSqlite();
}
