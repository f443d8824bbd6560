// A report asks PostgreSQL for sums over small and large ranges. Slowed down, it makes as many queries, over more rows.
const pg = require('pg');
const { factor } = require('./slowed.cjs');

async function main() {
  const pool = new pg.Pool({ connectionString: process.env.BENCH_POSTGRES });
  for (const rows of [20_000, 50_000, 300_000, 100_000, 400_000]) {
    const values = [Math.round(rows * factor)];
    await pool.query('SELECT n % 10, count(*) FROM (SELECT generate_series(1, $1::int) n) s GROUP BY 1', values);
    await pool.query('SELECT max(md5(n::text)) FROM (SELECT generate_series(1, $1::int / 4) n) s', values);
  }
  await pool.end();
}
main();
