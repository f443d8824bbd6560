import { listOrders } from '../../../lib/shop.js';

export const dynamic = 'force-dynamic';

export default async function Orders() {
  const names = await listOrders();
  return (
    <main>
      <h1>Orders</h1>
      <p>{names.join(', ')}</p>
    </main>
  );
}
