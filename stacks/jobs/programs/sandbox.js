// Has a child process work off six jobs.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Queue, Worker } from 'bullmq';

const { hostname: host, port, password } = new URL(process.env.REDIS_URL);
const connection = { host, port: Number(port), password };
writeFileSync(
  'processor.js',
  `import pg from 'pg';
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
  export default async (job) => void (await pool.query('select $1::int', [job.id]));`,
);
const queue = new Queue('images', { connection });
await queue.obliterate({ force: true });
await queue.addBulk(Array.from({ length: 6 }, () => ({ name: 'resize', data: {} })));
const worker = new Worker('images', resolve('processor.js'), { connection });
let left = 6;
await new Promise((done, fail) =>
  worker.on('completed', () => --left === 0 && done()).on('failed', (_, error) => fail(error)),
);
await Promise.all([worker.close(), queue.close()]);
