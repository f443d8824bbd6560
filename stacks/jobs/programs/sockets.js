// A ws server and its clients. It prints what they saw. An argument names one more handler to try.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import ws from 'ws';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const find = (id, done) => pool.query('select count(*) from generate_series(1, 9000) g where g = $1', [id], done);
const listenOn = {
  rooms: (socket) => socket.on('message', async (id) => socket.send((await find(Number(id))).rows[0].count)),
  callbacks: (socket) => socket.on('message', () => find(1, () => find(2, () => socket.send('found')))),
  browserStyle(socket) {
    socket.onmessage = async () => socket.send(await sleep(100, 'slept'));
  },
  // The promise that the listener returns is rejected, and the app handles that.
  handled: (socket) =>
    socket.on('message', () => {
      const work = sleep(1).then(() => Promise.reject(new Error('handled')));
      work.catch((error) => socket.send(error.message));
      return work;
    }),
  lasting: async (socket) => void (await once(listenOn.echo(socket), 'close')),
  echo: (socket) => socket.on('message', (data) => socket.send(data)),
  throws: (socket) => socket.on('message', () => socket.missing.member),
  rejects: (socket) => socket.on('message', async () => (await sleep(1)).member),
  throwsLater: (socket) => socket.on('message', () => void setTimeout(() => socket.missing.member, 20)),
};

const server = new (ws.Server ?? (await import('ws')).WebSocketServer)({ port: 0, host: '127.0.0.1' });
server.on('connection', (socket, { url }) => (listenOn[url.split('/')[1]] ?? listenOn.echo)(socket));
await once(server, 'listening');

async function talk(path, times = 1, protocol = undefined) {
  const client = new ws(`ws://127.0.0.1:${server.address().port}${path}`, protocol);
  await once(client, 'open');
  client.ping();
  await once(client, 'pong');
  const answers = [];
  for (let id = 0; id < times; id++) {
    client.send(String(id));
    answers.push(String((await once(client, 'message'))[0]));
  }
  if (path === '/lasting') await sleep(2100);
  client.close();
  return answers.join();
}

if (process.argv[2]) await talk(`/${process.argv[2]}`);
for (const path of ['/rooms/17?token=url-secret', '/rooms/18']) console.log(await talk(path, 10));
for (const path of ['/callbacks', '/browserStyle', '/handled', '/_next/webpack-hmr']) console.log(await talk(path));
console.log(await talk('/', 1, 'vite-hmr'));
server.close();
await pool.end();
