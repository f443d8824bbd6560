/** What the shop uses of better-sqlite3 and of node:sqlite. */
export interface Database {
  exec(sql: string): unknown;
  prepare(sql: string): {
    all(...values: (string | number)[]): unknown[];
    get(...values: (string | number)[]): unknown;
    run(...values: (string | number)[]): unknown;
  };
}

const MATERIALS = ['Walnut', 'Copper', 'Stoneware', 'Enamel'];
const GOODS = ['bowl', 'mug', 'tray'];
const REVIEWS = 30_000;

/** A new database in memory. Reviews have no index on their product, so each query for them reads them all. */
export async function openDatabase(): Promise<Database> {
  const builtIn = process.getBuiltinModule('node:sqlite') as { DatabaseSync: new (path: string) => Database };
  const Driver = builtIn?.DatabaseSync ?? (await import('better-sqlite3')).default;
  const database: Database = new Driver(':memory:');
  database.exec(`
    CREATE TABLE products (id INTEGER PRIMARY KEY, name TEXT, cents INTEGER, stock INTEGER);
    CREATE TABLE reviews (product_id INTEGER, stars INTEGER);
    CREATE TABLE cart (product_id INTEGER PRIMARY KEY, quantity INTEGER);
  `);
  const names = MATERIALS.flatMap((material) => GOODS.map((good) => `${material} ${good}`));
  const addProduct = database.prepare('INSERT INTO products VALUES (?, ?, ?, ?)');
  for (const [index, name] of names.entries()) {
    addProduct.run(index + 1, name, 1400 + ((index * 7) % 11) * 350, 3 + ((index * 5) % 17));
  }
  database.exec(`
    WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${REVIEWS})
    INSERT INTO reviews SELECT n % ${names.length} + 1, 5 - (n / 7) % (2 + n % 3) FROM numbers;
  `);
  return database;
}
