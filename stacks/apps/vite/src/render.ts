import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

type Row = {
  name: string;
};

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

function rankOrders(): number {
  let rounds = 0;
  for (const end = Date.now() + 150; Date.now() < end; ) for (let n = 0; n < 1e5; n++) rounds++;
  return rounds;
}

export async function render(path: string): Promise<string> {
  if (path === '/fail') throw new Error('out of stock');
  const rows: Row[] = [];
  for (let id = 1; id <= 8; id++) {
    const result = await pool.query<Row>('SELECT name FROM customers WHERE id = $1', [id]);
    rows.push(...result.rows);
  }
  rankOrders();
  await sleep(400);
  console.log('orders listed');
  return `<h1>Orders</h1><p>${rows.map((row) => row.name).join(', ')}</p>`;
}
