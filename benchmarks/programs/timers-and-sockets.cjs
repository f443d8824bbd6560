// A job of a few seconds that computes, and makes many timers and sockets on the way.
const { once } = require('node:events');
const net = require('node:net');

const rows = Array.from({ length: 2000 }, (_, id) => ({ id, name: `Row ${id}` }));

async function main() {
  const server = net.createServer((socket) => socket.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  for (let step = 0; step < 1000; step++) {
    const deadlines = Array.from({ length: 10 }, () => setTimeout(() => process.exit(1), 60_000));
    await once(net.connect(server.address().port, '127.0.0.1').resume(), 'close');
    for (let copy = 0; copy < 5; copy++) JSON.parse(JSON.stringify(rows));
    for (const deadline of deadlines) clearTimeout(deadline);
  }
  server.close(() => console.log('all steps done'));
}

main();
