// Eight readers take turns to stream, unzip and parse files of JSON lines, and keep an index of what they read.
const fs = require('node:fs');
const readline = require('node:readline');
const zlib = require('node:zlib');

const [FILES, ROWS, READERS] = [80, 5000, 8];
const customers = new Map();
let imported = 0;

function orderLine(_, id) {
  const items = Array.from({ length: 1 + (id % 5) }, (_, item) => ({ sku: `sku-${(id * 7 + item) % 900}`, cents: id }));
  return JSON.stringify({ id, customer: `customer-${(id * 31) % 4000}`, items });
}

async function importFile(name) {
  for await (const line of readline.createInterface({ input: fs.createReadStream(name).pipe(zlib.createGunzip()) })) {
    const { customer, items } = JSON.parse(line);
    const cents = items.reduce((sum, item) => sum + item.cents, customers.get(customer)?.cents ?? 0);
    customers.set(customer, { cents, last: items });
    imported++;
  }
}

async function reader() {
  for (let file = 0; file < FILES / READERS; file++) await importFile('orders.gz');
}

fs.writeFileSync('orders.gz', zlib.gzipSync(Array.from({ length: ROWS }, orderLine).join('\n')));
Promise.all(Array.from({ length: READERS }, reader)).then(() => console.log(`imported ${imported} rows`));
