import { urls } from './profiles.ts';

/** For each package, code that makes one query with it, once it is loaded as `driver`. */
export const USES: Record<string, string> = {
  pg: `const db = new driver.Pool({ connectionString: '${urls.postgresql}' }); await db.query('SELECT 1 AS pg'); await db.end();`,
  postgres: `const db = driver('${urls.postgresql}'); await db\`SELECT 1 AS postgres\`; await db.end();`,
  'mysql2/promise': `const db = driver.createPool('${urls.mysql}'); await db.query('SELECT ? AS mysql2', ['hidden']); await db.end();`,
  'better-sqlite3': "new driver(':memory:').exec('SELECT 1 AS sqlite');",
  ioredis: `const db = new driver('${urls.redis}'); await db.get('ioredis'); db.disconnect();`,
  redis: `const db = driver.createClient({ url: '${urls.redis}' }); await db.connect(); await db.get('redis'); db.destroy();`,
};
export const NAMES = [
  ...['pg', 'postgres', 'mysql2', 'sqlite'].map((name) => `SELECT ? AS ${name}`),
  'GET ioredis',
  'GET redis',
];

export const useAll = (load: (name: string) => string, names = Object.keys(USES)) =>
  names.map((name) => `{ const driver = ${load(name)}; ${USES[name]} }`).join('\n');
export const imported = (name: string) => `(await import('${name}'))${name === 'redis' ? '' : '.default'}`;
export const required = (name: string) => `require('${name}')${name === 'postgres' ? '.default' : ''}`;
