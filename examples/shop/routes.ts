import { setTimeout as sleep } from 'node:timers/promises';
import { Router } from 'express';
import { Debug } from 'splitwatch';
import { fetchOrders, rankProducts } from './bestsellers.ts';
import type { Database } from './database.ts';
import { chooseOffers, scoresByVisit } from './offers.ts';
import {
  bestsellersPage,
  type CartLine,
  cartPage,
  homePage,
  importPage,
  offersPage,
  type Product,
  productsPage,
} from './pages.ts';

const debug = Debug.getInstance();
const DELIVERIES = 60;

/** One query for the list, and then one more for each product: the N+1 that the report finds. */
function productsOneByOne(database: Database): Product[] {
  const products = database.prepare('SELECT id, name, cents FROM products').all() as Product[];
  const rating = database.prepare('SELECT avg(stars) AS stars FROM reviews WHERE product_id = ?');
  for (const product of products) product.stars = (rating.get(product.id) as { stars: number }).stars;
  return products;
}

/** The same list from one query. */
function productsAtOnce(database: Database): Product[] {
  const sql = `SELECT id, name, cents, stars FROM products
    JOIN (SELECT product_id, avg(stars) AS stars FROM reviews GROUP BY product_id) ON product_id = id ORDER BY id`;
  return database.prepare(sql).all() as Product[];
}

async function importDeliveries(database: Database): Promise<void> {
  debug.status('Asking the supplier for deliveries');
  await debug.measure('ask the supplier', () => sleep(500), 'import');
  for (let done = 1; done <= DELIVERIES; done++) {
    // It stands for slow work elsewhere.
    await debug.measure('check a delivery', () => sleep(40), 'import');
    debug.status('Importing deliveries', { done, total: DELIVERIES });
  }
  database.prepare('UPDATE products SET stock = stock + 5').run();
  debug.log('Imported the deliveries', 1, { level: 'info', count: DELIVERIES });
}

/** It stands for a call to the carrier's API. */
async function shippingQuote(): Promise<{ cents: number }> {
  await debug.measure('ask the carrier', () => sleep(100), 'shipping');
  return { cents: 490 };
}

export function shopRoutes(database: Database): Router {
  const router = Router();

  router.get('/', (_request, response) => {
    response.send(homePage());
  });

  for (const [path, load] of [
    ['/products', productsOneByOne],
    ['/products-fixed', productsAtOnce],
  ] as const) {
    router.get(path, (_request, response) => {
      const products = debug.measure('load products', () => load(database));
      debug.log('Loaded the products', 1, { count: products.length });
      response.send(debug.measure('render', () => productsPage(path, products), 'view'));
    });
  }

  router.get('/bestsellers', async function showBestsellers(_request, response) {
    const orders = await fetchOrders();
    const products = database.prepare('SELECT id, name FROM products').all() as Product[];
    response.send(bestsellersPage(rankProducts(products, orders)));
  });

  router.get('/offers', function showOffers(_request, response) {
    response.send(offersPage(chooseOffers(productsAtOnce(database)), scoresByVisit.size));
  });

  router.get('/api/quote', async function sendQuote(_request, response) {
    response.json(await shippingQuote());
  });

  router.get('/api/stock/:id', (request, response) => {
    const found = database.prepare('SELECT stock FROM products WHERE id = ?').get(request.params.id);
    response.status(found === undefined ? 404 : 200).json(found ?? { error: 'No such product' });
  });

  router.post('/cart', (request, response) => {
    const id = Number(request.body?.product);
    if (database.prepare('SELECT id FROM products WHERE id = ?').get(id) === undefined) {
      response.status(400).type('text').send('No such product\n');
      return;
    }
    database.prepare('INSERT INTO cart VALUES (?, 1) ON CONFLICT DO UPDATE SET quantity = quantity + 1').run(id);
    debug.log('Added to the cart', 1, { level: 'info', product: id });
    response.redirect(303, '/cart');
  });

  router.get('/cart', (_request, response) => {
    const lines = database.prepare('SELECT name, cents, quantity FROM cart JOIN products ON id = product_id').all();
    response.send(cartPage(lines as CartLine[]));
  });

  router.get('/import', (_request, response) => {
    const { stock } = database.prepare('SELECT sum(stock) AS stock FROM products').get() as { stock: number };
    response.send(importPage(stock));
  });

  router.post('/import', async (_request, response) => {
    await importDeliveries(database);
    response.redirect(303, '/import');
  });

  return router;
}
