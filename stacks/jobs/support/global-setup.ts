import type { TestProject } from 'vitest/node';
import { startPostgres } from '../../../tests/support/postgres.ts';
import { startRedis } from '../../../tests/support/redis.ts';
import { installStack } from '../../../tests/support/stack.ts';

export async function setup(project: TestProject): Promise<() => Promise<unknown>> {
  await installStack('jobs');
  const postgres = await startPostgres(undefined, ['shared_preload_libraries=pg_stat_statements', 'fsync=off']);
  const redis = await startRedis().catch((error) => postgres.stop().then(() => Promise.reject(error)));
  project.provide('env', { DATABASE_URL: postgres.url, REDIS_URL: redis.url });
  return () => Promise.all([postgres.stop(), redis.stop()]);
}
