// Works off a queue, and prints what BullMQ says of it.
import { pbkdf2Sync } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, Queue, QueueEvents, Worker } from 'bullmq';
import pg from 'pg';

const { hostname: host, port, password } = new URL(process.env.REDIS_URL);
const connection = { host, port: Number(port), password };
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const find = (id) => pool.query('select count(*) from generate_series(1, 9000) g where g = $1', [id]);

const processors = {
  welcome: ({ data }) => find(data.id),
  async digest() {
    for (let id = 0; id < 12; id++) await find(id);
  },
  hash() {
    for (const end = Date.now() + 300; Date.now() < end; ) pbkdf2Sync('a', 'b', 1e4, 32, 'sha256');
  },
  async flaky() {
    throw new Error('no route to the printer');
  },
  async later(job, token) {
    if (job.data.wasPutOff) return;
    await job.updateData({ wasPutOff: true });
    await job.moveToDelayed(Date.now() + 10, token);
    throw new DelayedError();
  },
  invoice() {},
};

const queue = new Queue('mail', { connection });
await queue.obliterate({ force: true });
const events = new QueueEvents('mail', { connection });
const worker = new Worker('mail', async (job, token) => void (await processors[job.name.split('-')[0]](job, token)), {
  connection,
});
const audits = [];
worker.on('completed', (job) => job.name === 'welcome' && audits.push(find(job.data.id)));
await Promise.all([worker.waitUntilReady(), events.waitUntilReady()]);
// Both of them wait for work meanwhile.
await sleep(500);

const drained = new Promise((resolve) => {
  let left = 27;
  for (const event of ['completed', 'failed']) worker.on(event, () => --left === 0 && resolve());
});
await queue.addBulk([
  ...Array.from({ length: 20 }, (_, id) => ({ name: 'welcome', data: { id, token: 'payload-secret' } })),
  ...['digest', 'hash', 'later', 'invoice-1017', 'invoice-1018'].map((name) => ({ name, data: {} })),
  { name: 'flaky', data: {}, opts: { attempts: 2 } },
]);
await drained;
await Promise.all(audits);
const [{ attemptsMade, failedReason }] = await queue.getFailed();
console.log(JSON.stringify({ ...(await queue.getJobCounts('completed', 'failed')), attemptsMade, failedReason }));
await Promise.all([worker.close(), events.close(), queue.close(), pool.end()]);
