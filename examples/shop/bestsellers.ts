// Nothing here is timed or logged. Sampling alone explains the page that uses it.
import { setTimeout as sleep } from 'node:timers/promises';

interface Order {
  product: number;
  customer: string;
}

const ORDERS = Array.from(
  { length: 30_000 },
  (_, index): Order => ({
    product: 1 + Math.floor(12 * (((index * 37) % 1000) / 1000) ** 1.5),
    customer: `customer-${(index * 7919) % 20_011}`,
  }),
);

/** It stands for a call to another service. */
export async function fetchOrders(): Promise<Order[]> {
  await sleep(40);
  return ORDERS;
}

/** Searches a list for each order, where a Set would do. No other request is served until it returns. */
function countBuyers(orders: Order[]): number {
  const buyers: string[] = [];
  for (const { customer } of orders) if (!buyers.includes(customer)) buyers.push(customer);
  return buyers.length;
}

export function rankProducts(
  products: { id: number; name: string }[],
  orders: Order[],
): { name: string; buyers: number }[] {
  const ranking = [];
  for (const { id, name } of products) {
    ranking.push({ name, buyers: countBuyers(orders.filter(({ product }) => product === id)) });
  }
  return ranking.sort((a, b) => b.buyers - a.buyers);
}
