import { listOrders } from '../../../lib/shop.js';

export async function load() {
  return { names: await listOrders() };
}
