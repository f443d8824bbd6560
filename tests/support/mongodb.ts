import { findProgram, freePort } from './programs.ts';
import { serverFolder, startServer, type TestServer } from './server-process.ts';

export const INSTALL_MONGODB = 'micromamba create -y -p /opt/mongodb -c conda-forge mongodb';
export const mongodPath: string | undefined = findProgram('mongod', ['/opt/mongodb/bin']);

/** An empty MongoDB. It is the one member of a replica set, which its first client must initiate. */
export async function startMongodb(): Promise<TestServer> {
  if (!mongodPath) throw new Error(`MongoDB was not found: ${INSTALL_MONGODB}`);
  const folder = serverFolder('mongodb');
  const port = await freePort();
  return startServer({
    program: mongodPath,
    args: [
      ...['--dbpath', folder, '--port', String(port), '--bind_ip', '127.0.0.1', '--nounixsocket'],
      // Transactions and change streams need a replica set, and fail points need the test commands.
      ...['--replSet', 'tests', '--setParameter', 'enableTestCommands=1', '--wiredTigerCacheSizeGB', '0.25'],
    ],
    folder,
    port,
    url: `mongodb://127.0.0.1:${port}/?directConnection=true`,
    stopSignal: 'SIGKILL',
    isReady: (output) => output.includes('Waiting for connections'),
  });
}
