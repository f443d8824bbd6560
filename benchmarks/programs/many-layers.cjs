// Each request makes 60 quick queries at once, and each of those passes through a dozen async functions.
const { createServer } = require('node:http');
const { Pool } = require('pg');

const pool = new Pool({ connectionString: process.env.DATABASE_URL });
const TABLES = {
  item: "SELECT $1::int AS id, 'Tea' AS name",
  price: 'SELECT $1::int AS item, 4.5 AS amount',
  stock: 'SELECT count(*) FROM generate_series(1, $1)',
};

const HOOKS = Array.from({ length: 8 }, (_, index) => async (query, next) => ({ ...(await next(query)), [index]: 1 }));

async function throughHooks(query, index = 0) {
  if (index === HOOKS.length) return await send(query);
  return await HOOKS[index](query, (passed) => throughHooks(passed, index + 1));
}

async function send({ table, id }) {
  const { rows } = await pool.query(TABLES[table], [id]);
  return rows[0];
}

async function read(table, id) {
  await mayRead(table);
  return await throughHooks({ table, id });
}

async function mayRead(table) {
  if (!(table in TABLES)) throw new Error(`No table ${table}`);
}

async function product(id) {
  const [item, price, stock] = await Promise.all(Object.keys(TABLES).map((table) => read(table, id)));
  return { ...item, price, stock };
}

createServer(async (_request, response) => {
  const products = await Promise.all(Array.from({ length: 20 }, (_, index) => product(index + 1)));
  response.end(JSON.stringify({ products }));
}).listen(process.env.PORT, '127.0.0.1');
