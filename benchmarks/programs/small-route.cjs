// An Express app whose routes do almost nothing, so that any fixed cost for a request shows in full.
const express = require('express');

const TEAS = Array.from({ length: 20 }, (_, id) => ({ id, name: `Tea ${id}`, price: 4.5 + id }));
const PAGE = `<!doctype html><html><head><title>Shop</title></head><body>${'<p>Green tea, 4.50</p>'.repeat(400)}</body></html>`;
const find = async (id) => TEAS[id % TEAS.length];

express()
  .use(express.json())
  .get('/items/:id', async (request, response) => response.json(await find(request.params.id)))
  .get('/search', (_request, response) => response.json(TEAS))
  .get('/orgs/:org/users/:id', (request, response) => response.json(request.params))
  .post('/orders', (request, response) => response.json({ order: request.body }))
  .get('/pages/:id', (_request, response) => response.send(PAGE))
  .listen(process.env.PORT, '127.0.0.1');
