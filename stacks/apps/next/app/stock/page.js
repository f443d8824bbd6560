import { listOrders } from '../../lib/shop.js';

export const dynamic = 'force-dynamic';

export default async function Stock() {
  const response = await fetch(`http://127.0.0.1:${process.env.PORT}/stock.json`, { cache: 'no-store' });
  const { left } = await response.json();
  const names = await listOrders();
  return <p>{`${left} left for ${names.length} customers`}</p>;
}
