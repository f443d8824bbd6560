import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

globalThis.pool ??= new pg.Pool({ connectionString: process.env.DATABASE_URL });

function rankOrders() {
  let rounds = 0;
  for (const end = Date.now() + 150; Date.now() < end; ) for (let n = 0; n < 1e5; n++) rounds++;
  return rounds;
}

export async function listOrders() {
  const names = [];
  for (let id = 1; id <= 8; id++) {
    const { rows } = await globalThis.pool.query('SELECT name FROM customers WHERE id = $1', [id]);
    names.push(rows[0].name);
  }
  rankOrders();
  await sleep(400);
  console.log('orders listed');
  return names;
}

export function reserve() {
  throw new Error('out of stock');
}
