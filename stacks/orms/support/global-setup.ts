import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { buildSqlite } from '../../../scripts/build-sqlite.ts';
import { repoRoot } from '../../../tests/support/child.ts';
import { startMariadb } from '../../../tests/support/mariadb.ts';
import { startPostgres } from '../../../tests/support/postgres.ts';
import { startRedis } from '../../../tests/support/redis.ts';
import { installStack } from '../../../tests/support/stack.ts';

/** Generating needs no engine, but the command fetches one unless it is given the path of some program. */
function generatePrisma(folder: string): void {
  const client = join(folder, 'node_modules/.prisma/client');
  const schemaIn = (place: string): string => readFileSync(join(place, 'schema.prisma'), 'utf8').replace(/\s/g, '');
  if (existsSync(join(client, 'schema.prisma')) && schemaIn(client) === schemaIn(folder)) return;
  rmSync(client, { recursive: true, force: true });
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate'], {
    cwd: folder,
    env,
    stdio: 'pipe',
  });
}

/** The newest better-sqlite3 needs Node 22 and comes built. Node 20 gets the workspace's, and the oldest. */
function provideSqlite(folder: string): void {
  let copy = join(folder, 'node_modules/better-sqlite3-newest');
  if (Number.parseInt(process.versions.node, 10) < 22) {
    buildSqlite();
    buildSqlite(join(folder, 'node_modules/better-sqlite3-oldest/package.json'));
    copy = realpathSync(join(repoRoot, 'examples/node_modules/better-sqlite3'));
  }
  rmSync(join(folder, 'node_modules/better-sqlite3'), { force: true });
  symlinkSync(copy, join(folder, 'node_modules/better-sqlite3'), 'junction');
}

async function createAuthors(folder: string, postgresql: string, mysql: string): Promise<void> {
  const require = createRequire(join(folder, 'package.json'));
  for (const pool of [
    new (require('pg').Pool)({ connectionString: postgresql }),
    require('mysql2/promise').createPool(mysql),
  ]) {
    await pool.query('CREATE TABLE authors (id integer PRIMARY KEY, name text)');
    await pool.end();
  }
}

export async function setup(project: TestProject): Promise<() => Promise<unknown>> {
  const folder = await installStack('orms');
  generatePrisma(folder);
  provideSqlite(folder);
  const started = await Promise.allSettled([startPostgres(), startMariadb(), startRedis()]);
  const servers = started.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  const stop = (): Promise<unknown> => Promise.all(servers.map((server) => server.stop()));
  for (const result of started)
    if (result.status === 'rejected') await stop().then(() => Promise.reject(result.reason));
  const [postgresql, mysql, redis] = servers.map((server) => server.url);
  await createAuthors(folder, postgresql as string, mysql as string);
  project.provide('urls', { postgresql, mysql, redis });
  return stop;
}
