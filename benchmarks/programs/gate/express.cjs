// An Express server answers its own requests on three routes. Only the first route is slowed down.
const { gzipSync } = require('node:zlib');
const express = require('express');
const { slowed } = require('./slowed.cjs');

const orders = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, total: (id * 7919) % 1000, note: `no. ${id}` }));
const app = express();
app.get('/export', async (_, response) => {
  await slowed(() => response.write(gzipSync(JSON.stringify(orders(15_000)))));
  response.end();
});
app.get('/orders', (_, response) => response.json(orders(200)));
app.get('/health', (_, response) => response.send('ok'));

const server = app.listen(0, '127.0.0.1', async () => {
  for (let round = 0; round < 20; round++) {
    for (const path of ['export', 'orders', 'health']) {
      await (await fetch(`http://127.0.0.1:${server.address().port}/${path}`)).arrayBuffer();
    }
  }
  server.close();
  server.closeAllConnections();
});
