import { setTimeout as sleep } from 'node:timers/promises';
import Fastify from 'fastify';
import pg from 'pg';

interface Customer {
  name: string;
}

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const app = Fastify({ logger: true });

function rankOrders(): number {
  let rounds = 0;
  for (const end = Date.now() + 150; Date.now() < end; ) for (let n = 0; n < 1e5; n++) rounds++;
  return rounds;
}

app.get('/orders/:shop', async (request, reply) => {
  const customers: Customer[] = [];
  while (customers.length < 8) {
    const result = await pool.query<Customer>('SELECT name FROM customers WHERE id = $1', [customers.length + 1]);
    customers.push(result.rows[0]);
  }
  rankOrders();
  await sleep(400);
  request.log.info('orders listed');
  reply.type('text/html');
  return `<!doctype html><h1>Orders</h1><p>${customers.map(({ name }) => name).join(', ')}</p>`;
});
app.get('/fail', async (): Promise<never> => {
  throw new Error('out of stock');
});

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
