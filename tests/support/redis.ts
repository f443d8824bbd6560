import { findProgram, freePort } from './programs.ts';
import { serverFolder, startServer, type TestServer } from './server-process.ts';

export const INSTALL_REDIS = 'apt-get install redis-server';
export const redisPath: string | undefined = findProgram(['redis-server', 'valkey-server']);

/** An empty Redis that needs the password in `url`, and keeps nothing over a restart. */
export async function startRedis(flags: string[] = []): Promise<TestServer> {
  if (!redisPath) throw new Error(`Redis was not found: ${INSTALL_REDIS}`);
  const folder = serverFolder('redis');
  const port = await freePort();
  return startServer({
    program: redisPath,
    args: ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--requirepass', 'redis-password', ...flags],
    folder,
    port,
    url: `redis://:redis-password@127.0.0.1:${port}`,
    stopSignal: 'SIGTERM',
    isReady: (output) => /Ready to accept connections/i.test(output),
  });
}
