const { setTimeout: sleep } = require('node:timers/promises');
const { Router } = require('@koa/router');
const Koa = require('koa');
const { Pool } = require('pg');

const pool = new Pool({ connectionString: process.env.DATABASE_URL });
const router = new Router();

function rankOrders() {
  let rounds = 0;
  for (const end = Date.now() + 150; Date.now() < end; ) for (let n = 0; n < 1e5; n++) rounds++;
  return rounds;
}

router.get('/orders/:shop', async (context) => {
  let list = '';
  for (const id of [1, 2, 3, 4, 5, 6, 7, 8]) {
    const found = await pool.query('SELECT name FROM customers WHERE id = $1', [id]);
    list += `<li>${found.rows[0].name}`;
  }
  rankOrders();
  await sleep(400);
  console.log('orders listed');
  context.body = `<!doctype html><h1>Orders</h1><ul>${list}</ul>`;
});
router.get('/fail', () => {
  throw new Error('out of stock');
});

new Koa().use(router.routes()).listen(process.env.PORT, '127.0.0.1');
