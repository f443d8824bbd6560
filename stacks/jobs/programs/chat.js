// A Socket.IO server and its client, over the transport that is named. It prints what the two of them saw.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { Server } from 'socket.io';
import { io as connect } from 'socket.io-client';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const find = (id) => pool.query('select count(*) from generate_series(1, 9000) g where g = $1', [id]);
const seen = [];
process.on('unhandledRejection', (error) => seen.push(`unhandled: ${error.message}`));

const server = createServer().listen(0, '127.0.0.1');
const io = new Server(server, { pingInterval: 50, pingTimeout: 50_000 });
io.use((_socket, next) => find(0).then(() => next()));
const left = new Promise((resolve) => {
  io.on('connection', (socket) => {
    socket.use(([event], next) => (event === 'forbidden' ? next(new Error('not allowed')) : setTimeout(next, 1)));
    socket.on('error', (error) => socket.emit('refused', error.message));
    socket.on('forbidden', () => seen.push('forbidden'));
    socket.on('say', async (id, reply) => reply((await find(id)).rows[0].count));
    socket.on('history', async (reply) => {
      for (let id = 0; id < 12; id++) await find(id);
      reply();
    });
    // Each of these three takes 100 ms, in another way.
    socket.on('two listeners', async () => {}).on('two listeners', () => sleep(100).then(() => socket.emit('done')));
    socket.on('dropped promise', () => {
      (async () => {
        await sleep(100);
        socket.emit('done');
      })();
    });
    socket.on('callback', (reply) => void setTimeout(reply, 100));
    socket.on('broken', async () => {
      await sleep(1);
      setImmediate(() => socket.emit('done'));
      throw new Error('no such room');
    });
    socket.on('room:4711', function (reply) {
      reply(this === socket);
    });
    const removed = () => seen.push('removed');
    const single = () => seen.push(`once, with ${socket.listenerCount('count')} left`);
    socket.on('count', removed).once('count', single).off('count', removed);
    socket.on('count', function last(reply) {
      reply(socket.listeners('count').map((listener) => listener === last));
    });
    socket.on('disconnect', () => find(1).then(resolve));
  });
});
await once(server, 'listening');

const client = connect(`http://127.0.0.1:${server.address().port}`, { transports: [process.argv[2]] });
const answerTo = (event, answer = 'done') => new Promise((resolve) => client.once(answer, resolve).emit(event));
client.emit('made up by the client');
seen.push(await Promise.all(Array.from({ length: 20 }, (_, id) => client.emitWithAck('say', id))));
for (const event of ['history', 'callback', 'room:4711', 'count', 'count']) seen.push(await client.emitWithAck(event));
for (const event of ['two listeners', 'dropped promise', 'broken']) await answerTo(event);
seen.push(await answerTo('forbidden', 'refused'));
client.close();
await left;
console.log(JSON.stringify(seen));
await pool.end();
// Over polling, the server would wait for a poll that never comes.
process.exit();
