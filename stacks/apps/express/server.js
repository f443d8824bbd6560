import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import pg from 'pg';
import pino from 'pino';
import { WebSocketServer } from 'ws';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const log = pino();
const app = express();

function rankOrders() {
  let rounds = 0;
  for (const end = Date.now() + 150; Date.now() < end; ) for (let n = 0; n < 1e5; n++) rounds++;
  return rounds;
}

app.use(express.static('public'));
app.get('/orders/:shop', async (_request, response) => {
  const names = [];
  for (let id = 1; id <= 8; id++) {
    const { rows } = await pool.query('SELECT name FROM customers WHERE id = $1', [id]);
    names.push(rows[0].name);
  }
  rankOrders();
  await sleep(400);
  log.info('orders listed');
  response.send(`<!doctype html><link rel="stylesheet" href="/site.css"><h1>Orders</h1><p>${names.join(', ')}</p>`);
});
app.get('/fail', () => {
  throw new Error('out of stock');
});
app.get('/events', (_request, response) => {
  response.type('text/event-stream').write('data: first\n\n');
});

const server = app.listen(process.env.PORT, '127.0.0.1');
new WebSocketServer({ server }).on('connection', (socket) => socket.on('message', (text) => socket.send(`${text}!`)));
