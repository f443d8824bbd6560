import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get } from '@nestjs/common';
import { Pool } from 'pg';

function rankOrders(): number {
  let rounds = 0;
  for (const end = Date.now() + 150; Date.now() < end; ) for (let n = 0; n < 1e5; n++) rounds++;
  return rounds;
}

@Controller()
export class OrdersController {
  private readonly pool = new Pool({ connectionString: process.env.DATABASE_URL });

  @Get('orders/:shop')
  async list(): Promise<string> {
    const names: string[] = [];
    for (let id = 1; id <= 8; id++) {
      const { rows } = await this.pool.query('SELECT name FROM customers WHERE id = $1', [id]);
      names.push(rows[0].name);
    }
    rankOrders();
    await sleep(400);
    console.log('orders listed');
    return `<!doctype html><h1>Orders</h1><p>${names.join(', ')}</p>`;
  }

  @Get('fail')
  fail(): never {
    throw new Error('out of stock');
  }
}
