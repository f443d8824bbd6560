// An app that lives in node_modules, and has a queue's worker but no server.
import { Queue, Worker } from 'bullmq';
import pg from 'pg';

const { hostname: host, port, password } = new URL(process.env.REDIS_URL);
const connection = { host, port: Number(port), password };
const name = `shop-${process.pid}`;
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

async function reindex() {
  for (let id = 0; id < 8; id++) await pool.query('SELECT $1::int', [id]);
}

export function start() {
  new Worker(name, reindex, { connection }).on('completed', () => process.exit());
  new Queue(name, { connection }).add('reindex', {});
}
